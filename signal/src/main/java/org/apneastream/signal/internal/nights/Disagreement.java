package org.apneastream.signal.internal.nights;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.jspecify.annotations.Nullable;

/** Two signals of the same hours whose AHIs lie too far apart for both to be right. */
public record Disagreement(
    float lowAhi, boolean lowIsAirflow, float highAhi, boolean highIsAirflow) {
  private static final Layout LAYOUT = new Layout("disagreement", 1);

  private static final int FEWEST_SHARED_MINUTES = 60;

  // The gap must reach both: events an hour, which is a band of severity, and a ratio.
  private static final double LEAST_GAP = 15;
  private static final double LEAST_RATIO = 2;

  /**
   * One signal of a night.
   *
   * @param byMinute for each scorable minute, its probability of apnea or, in airflow, its events
   */
  public record Witness(boolean airflow, Map<Integer, Float> byMinute) {
    /** To one decimal, as every AHI is. */
    private float ahi(List<Integer> minutes, AhiEstimator estimator) {
      double mean =
          minutes.stream()
              .mapToDouble(minute -> Objects.requireNonNull(byMinute.get(minute)))
              .average()
              .orElseThrow();
      return Math.round(10 * (airflow ? 60 * mean : estimator.estimate(mean))) / 10f;
    }
  }

  /** The widest between any two, over the minutes of the sleep that both could score; or null. */
  public static @Nullable Disagreement among(
      List<Witness> witnesses, SleepPeriod sleep, AhiEstimator estimator) {
    Disagreement widest = null;
    for (int i = 0; i < witnesses.size(); i++) {
      for (Witness other : witnesses.subList(0, i)) {
        Disagreement found = between(witnesses.get(i), other, sleep, estimator);
        if (found != null && (widest == null || found.gap() > widest.gap())) {
          widest = found;
        }
      }
    }
    return widest;
  }

  private static @Nullable Disagreement between(
      Witness one, Witness other, SleepPeriod sleep, AhiEstimator estimator) {
    List<Integer> shared =
        one.byMinute.keySet().stream()
            .filter(minute -> sleep.contains(minute) && other.byMinute.containsKey(minute))
            .sorted()
            .toList();
    if (shared.size() < FEWEST_SHARED_MINUTES) {
      return null;
    }
    float first = one.ahi(shared, estimator);
    float second = other.ahi(shared, estimator);
    Disagreement found =
        first < second
            ? new Disagreement(first, one.airflow, second, other.airflow)
            : new Disagreement(second, other.airflow, first, one.airflow);
    return found.gap() >= LEAST_GAP && found.highAhi >= LEAST_RATIO * found.lowAhi ? found : null;
  }

  private float gap() {
    return highAhi - lowAhi;
  }

  /** A sentence for a clinician. */
  public String words() {
    return String.format(
        Locale.ROOT,
        "Two recordings of this night disagree: over the hours that they share, %s an AHI of %.1f and %s %.1f.",
        lowIsAirflow == highIsAirflow
            ? "one gives"
            : lowIsAirflow ? "airflow gives" : "heartbeats give",
        lowAhi,
        lowIsAirflow == highIsAirflow ? "the other" : highIsAirflow ? "airflow" : "heartbeats",
        highAhi);
  }

  public void pack(Packer out) {
    LAYOUT.write(out).real(lowAhi).flag(lowIsAirflow).real(highAhi).flag(highIsAirflow);
  }

  public static Disagreement unpack(Unpacker in) {
    LAYOUT.read(in);
    return new Disagreement(in.real(), in.flag(), in.real(), in.flag());
  }
}
