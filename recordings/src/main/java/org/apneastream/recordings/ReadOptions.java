package org.apneastream.recordings;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to read recordings.
 *
 * @param channel the ECG's name, or its number from 1; null finds it by its usual names
 * @param warnings takes a line on each file that is read only in part
 */
public record ReadOptions(@Nullable String channel, Consumer<String> warnings) {
  public static final ReadOptions DEFAULT = new ReadOptions(null, warning -> {});
}
