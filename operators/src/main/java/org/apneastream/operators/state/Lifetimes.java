package org.apneastream.operators.state;

import java.time.Duration;
import org.apache.flink.api.common.state.StateDescriptor;
import org.apache.flink.api.common.state.StateTtlConfig;
import org.apneastream.schemas.Rules;

/** Ends the life of cold state, which is too plentiful for a timer each. */
public final class Lifetimes {
  /** A night's margins and counts are kept this long, for late labels and late uploads. */
  public static final Duration NIGHT_HISTORY = Rules.NIGHT_HISTORY;

  /** A patient's labels and SVM are kept this long after they last changed. */
  public static final Duration PERSONAL_MODEL = Duration.ofDays(400);

  /** A patient's trend is kept this long after their last night. */
  public static final Duration TREND = Duration.ofDays(400);

  private Lifetimes() {}

  /** Hides an entry this long after its last write, by the wall clock; compaction removes it. */
  public static <D extends StateDescriptor<?, ?>> D expiring(D descriptor, Duration life) {
    descriptor.enableTimeToLive(StateTtlConfig.newBuilder(life).cleanupFullSnapshot().build());
    return descriptor;
  }
}
