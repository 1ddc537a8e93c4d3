package org.apneastream.training.evaluation;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.function.ToIntFunction;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.airflow.BreathingEvent;

/**
 * Detected events against a reference, by event and by epoch (Ciołek et al. 2015, section V).
 * Events agree if they overlap. A rate is NaN where nothing defines it.
 *
 * @param found reference events that a detected one overlaps
 * @param confirmed detected events that overlap one of the reference
 * @param apneasTyped the reference's apneas that a detected apnea overlaps
 */
public record EventAgreement(
    String recording,
    double hours,
    int referenceEvents,
    int detectedEvents,
    int found,
    int confirmed,
    int referenceApneas,
    int apneasFound,
    int apneasTyped,
    @JsonIgnore Confusion epochs) {
  private static final int EPOCH_MILLIS = 30_000;

  /** An epoch is positive with so much of it in events. */
  private static final int POSITIVE_MILLIS = 5000;

  /**
   * Every reference event counts, also where the flow was not scorable. Only scorable time makes
   * the hours.
   */
  public static EventAgreement of(
      String recording, List<AirflowMinute> minutes, List<BreathingEvent> reference) {
    List<BreathingEvent> detected =
        minutes.stream().flatMap(minute -> minute.events().stream()).toList();
    List<BreathingEvent> apneas = reference.stream().filter(BreathingEvent::apnea).toList();
    long[] marked = covered(reference, 2 * minutes.size());
    long[] called = covered(detected, 2 * minutes.size());
    Confusion epochs = new Confusion();
    for (int epoch = 0; epoch < marked.length; epoch++) {
      if (minutes.get(epoch / 2).scorable() || marked[epoch] >= POSITIVE_MILLIS) {
        epochs.add(marked[epoch] >= POSITIVE_MILLIS, called[epoch] >= POSITIVE_MILLIS);
      }
    }
    return new EventAgreement(
        recording,
        minutes.stream().filter(AirflowMinute::scorable).count() / 60.0,
        reference.size(),
        detected.size(),
        overlapped(reference, detected),
        overlapped(detected, reference),
        apneas.size(),
        overlapped(apneas, detected),
        overlapped(apneas, detected.stream().filter(BreathingEvent::apnea).toList()),
        epochs);
  }

  static EventAgreement pooled(List<EventAgreement> all) {
    Confusion epochs = new Confusion();
    all.forEach(each -> epochs.add(each.epochs));
    ToIntFunction<ToIntFunction<EventAgreement>> sum = count -> all.stream().mapToInt(count).sum();
    return new EventAgreement(
        "all",
        all.stream().mapToDouble(EventAgreement::hours).sum(),
        sum.applyAsInt(EventAgreement::referenceEvents),
        sum.applyAsInt(EventAgreement::detectedEvents),
        sum.applyAsInt(EventAgreement::found),
        sum.applyAsInt(EventAgreement::confirmed),
        sum.applyAsInt(EventAgreement::referenceApneas),
        sum.applyAsInt(EventAgreement::apneasFound),
        sum.applyAsInt(EventAgreement::apneasTyped),
        epochs);
  }

  private static int overlapped(List<BreathingEvent> events, List<BreathingEvent> by) {
    return (int)
        events.stream()
            .filter(
                event ->
                    by.stream()
                        .anyMatch(
                            other ->
                                other.onsetMillis() < event.endMillis()
                                    && event.onsetMillis() < other.endMillis()))
            .count();
  }

  private static long[] covered(List<BreathingEvent> events, int epochs) {
    long[] millis = new long[epochs];
    for (BreathingEvent event : events) {
      for (long from = event.onsetMillis() / EPOCH_MILLIS * EPOCH_MILLIS;
          from < event.endMillis() && from / EPOCH_MILLIS < epochs;
          from += EPOCH_MILLIS) {
        if (from >= 0) {
          millis[(int) (from / EPOCH_MILLIS)] +=
              Math.min(event.endMillis(), from + EPOCH_MILLIS)
                  - Math.max(event.onsetMillis(), from);
        }
      }
    }
    return millis;
  }

  @JsonProperty
  public double referenceAhi() {
    return hours == 0 ? Double.NaN : referenceEvents / hours;
  }

  @JsonProperty
  public double detectedAhi() {
    return detectedEvents / hours;
  }

  @JsonProperty
  public double epochAccuracy() {
    return epochs.accuracy();
  }

  @JsonProperty
  public double epochSensitivity() {
    return epochs.sensitivity();
  }

  @JsonProperty
  public double epochSpecificity() {
    return epochs.specificity();
  }

  @JsonProperty
  public double epochKappa() {
    return epochs.kappa();
  }
}
