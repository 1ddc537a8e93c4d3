package org.apneastream.recordings.airflow;

import java.util.List;
import java.util.Locale;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.airflow.BreathingEvent;

/**
 * Detected events against known ones, which they must overlap.
 *
 * @param typed known events that were found as their own type
 * @param others detected events that overlap no known one
 */
record Score(int known, int found, int typed, int others, int scorableMinutes) {
  static final Score NONE = new Score(0, 0, 0, 0, 0);

  static Score of(List<BreathingEvent> known, List<AirflowMinute> minutes) {
    List<BreathingEvent> detected = Signals.events(minutes);
    int found = 0;
    int typed = 0;
    for (BreathingEvent event : known) {
      List<BreathingEvent> over = overlapping(event, detected);
      found += over.isEmpty() ? 0 : 1;
      typed += over.stream().anyMatch(other -> other.apnea() == event.apnea()) ? 1 : 0;
    }
    int others =
        (int) detected.stream().filter(event -> overlapping(event, known).isEmpty()).count();
    return new Score(known.size(), found, typed, others, Signals.scorable(minutes));
  }

  private static List<BreathingEvent> overlapping(
      BreathingEvent event, List<BreathingEvent> among) {
    return among.stream()
        .filter(
            other ->
                other.onsetMillis() < event.endMillis() && event.onsetMillis() < other.endMillis())
        .toList();
  }

  Score plus(Score other) {
    return new Score(
        known + other.known,
        found + other.found,
        typed + other.typed,
        others + other.others,
        scorableMinutes + other.scorableMinutes);
  }

  double typedShare() {
    return (double) typed / known;
  }

  double othersAnHour() {
    return 60.0 * others / scorableMinutes;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "of %d, %.1f%% found and %.1f%% typed; %.1f others an hour in %.1f hours",
        known,
        100.0 * found / known,
        100 * typedShare(),
        othersAnHour(),
        scorableMinutes / 60.0);
  }
}
