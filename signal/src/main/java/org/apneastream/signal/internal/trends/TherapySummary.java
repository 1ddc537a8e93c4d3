package org.apneastream.signal.internal.trends;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.apneastream.signal.trends.TrendRule;

/**
 * A patient's latest valid nights on therapy.
 *
 * @param nights one or more, oldest first
 */
public record TherapySummary(List<KnownNight> nights) {
  /** Takes all nights, oldest first. It looks back as far as a status would. */
  static Optional<TherapySummary> of(TrendRule rule, List<KnownNight> all) {
    List<KnownNight> treated = all.stream().filter(KnownNight::showsTherapy).toList();
    if (treated.isEmpty()) {
      return Optional.empty();
    }
    LocalDate before = treated.get(treated.size() - 1).date().minusDays(rule.days());
    return Optional.of(
        new TherapySummary(
            treated.stream()
                .skip(Math.max(0, treated.size() - rule.mostNights()))
                .filter(night -> night.date().isAfter(before))
                .toList()));
  }

  public LocalDate fromNight() {
    return nights.get(0).date();
  }

  public LocalDate toNight() {
    return nights.get(nights.size() - 1).date();
  }

  /** Their mean, to one decimal. */
  public float ahi() {
    return Math.round(
            10 * nights.stream().mapToDouble(KnownNight::estimate).average().orElseThrow())
        / 10f;
  }

  public Basis basis() {
    return Basis.of(nights);
  }

  String words() {
    return "On therapy, the AHI averages %s over %s night%s up to %s, %s; such nights count toward no status."
        .formatted(ahi(), nights.size(), nights.size() == 1 ? "" : "s", toNight(), basis().words());
  }
}
