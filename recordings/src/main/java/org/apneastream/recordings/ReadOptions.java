package org.apneastream.recordings;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.apneastream.signal.stages.FlowSensor;
import org.jspecify.annotations.Nullable;

/**
 * How to read recordings. A channel is given by its name or its number from 1; null finds it by its
 * usual names.
 *
 * @param channel the ECG, or airflow that has a usual name or unit
 * @param hertz for text without times: its samples, or the ticks of its beat times, a second
 * @param warnings takes a line on each file that is read only in part
 * @param flowSensor what measured the airflow; null goes by the file
 * @param therapy whether the patient was treated, even where the file does not show it
 * @param zone the wearer's, for files whose times are in UTC
 */
public record ReadOptions(
    @Nullable String channel,
    @Nullable String flow,
    @Nullable String spo2,
    @Nullable Double hertz,
    Consumer<String> warnings,
    @Nullable FlowSensor flowSensor,
    boolean therapy,
    ZoneId zone) {
  public static final ReadOptions DEFAULT = new ReadOptions(null, warning -> {});

  /** Goes by the file for the sensor and for therapy, and takes this machine's zone. */
  public ReadOptions(
      @Nullable String channel,
      @Nullable String flow,
      @Nullable String spo2,
      @Nullable Double hertz,
      Consumer<String> warnings) {
    this(channel, flow, spo2, hertz, warnings, null, false, ZoneId.systemDefault());
  }

  public ReadOptions(@Nullable String channel, Consumer<String> warnings) {
    this(channel, null, null, null, warnings);
  }

  public ReadOptions warningTo(Consumer<String> others) {
    return new ReadOptions(channel, flow, spo2, hertz, others, flowSensor, therapy, zone);
  }

  public void cutShort(Path file, String where) {
    warnings.accept(
        "%s: the file is cut short, %s; it is read as far as it goes".formatted(file, where));
  }
}
