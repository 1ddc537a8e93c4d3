package org.apneastream.signal.nights;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.airflow.BreathingEvent;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;

/**
 * A night whose AHI comes from the events counted in its airflow.
 *
 * @param minutes with airflow's verdicts, and the heart rate where that was recorded too
 */
public record CountedNight(List<MinuteMargin> minutes, List<BreathingEvent> events) {
  /** Empty if the airflow is too little for a valid night, and the heartbeats offer more. */
  public static Optional<CountedNight> of(List<AirflowMinute> airflow, List<MinuteMargin> heart) {
    long scorable = airflow.stream().filter(AirflowMinute::scorable).count();
    if (airflow.isEmpty()
        || scorable
            < Math.min(
                NightSummary.VALID_FROM_MINUTES,
                heart.stream().filter(MinuteMargin::scorable).count())) {
      return Optional.empty();
    }
    SortedMap<Integer, MinuteMargin> minutes = new TreeMap<>();
    heart.forEach(minute -> minutes.put(minute.minute(), minute.withQuality(Quality.GAP)));
    for (AirflowMinute minute : airflow) {
      minutes.merge(
          minute.minute(),
          minute.verdict(),
          (own, flow) ->
              new MinuteMargin(
                  own.minute(), flow.quality(), flow.margin(), own.rsScore(), own.heartRateBpm()));
    }
    return Optional.of(
        new CountedNight(
            List.copyOf(minutes.values()),
            airflow.stream().flatMap(minute -> minute.events().stream()).toList()));
  }

  /** As if the sensor gave the flow itself. */
  public NightSummary summary() {
    return summary(FlowSensor.FLOW);
  }

  /** The interval allows for false events, and for those that this sensor misses. */
  public NightSummary summary(FlowSensor sensor) {
    List<MinuteMargin> scorable = minutes.stream().filter(MinuteMargin::scorable).toList();
    double hours = scorable.size() / 60.0;
    return new NightSummary(
        minutes.size(),
        scorable.size(),
        (int) scorable.stream().filter(MinuteMargin::apnea).count(),
        scorable.isEmpty() ? null : CountedAhi.of(events.size(), hours, sensor));
  }
}
