package org.apneastream.signal.airflow;

import java.util.List;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;

/**
 * One minute of airflow.
 *
 * @param scorable whether the sensor showed breathing, or an event, for at least half of it
 * @param disturbed whether an event overlaps it
 * @param events those that begin in it; none unless it is scorable
 */
public record AirflowMinute(
    int minute, boolean scorable, boolean disturbed, List<BreathingEvent> events) {
  private static final Layout LAYOUT = new Layout("airflow-minute", 1);

  /** Log-odds that round to certainty: the events are counted, not estimated. */
  private static final float CERTAIN = 12;

  public MinuteMargin verdict() {
    return new MinuteMargin(
        minute, scorable ? Quality.OK : Quality.GAP, disturbed ? CERTAIN : -CERTAIN, Float.NaN, 0);
  }

  public void pack(Packer out) {
    LAYOUT.write(out);
    out.number(minute).flag(scorable).flag(disturbed).list(events, BreathingEvent::pack);
  }

  public static AirflowMinute unpack(Unpacker in) {
    LAYOUT.read(in);
    return new AirflowMinute(in.integer(), in.flag(), in.flag(), in.list(BreathingEvent::unpack));
  }

  /** As this minute of a night that began so long before the recording. */
  public AirflowMinute placed(int nightMinute, long millis) {
    return new AirflowMinute(
        nightMinute,
        scorable,
        disturbed,
        events.stream().map(event -> event.shifted(millis)).toList());
  }
}
