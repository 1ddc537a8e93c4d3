package org.apneastream.signal.trends;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.apneastream.signal.nights.Ahi;

/**
 * Decides from several nights, because one night misclassifies often (Lechat et al., 2022).
 *
 * @param days how far it looks back from the latest valid night that has nights enough before it
 * @param mostNights how many valid nights of those days it uses, the latest
 */
public record TrendRule(int days, int mostNights, int fewestNights, double referralAhi)
    implements Serializable {

  /** Takes the patient's valid nights, oldest first. */
  public Assessment assess(List<ValidNight> all) {
    List<ValidNight> nights = window(all);
    int sameModels = nights.size() - 1;
    while (sameModels > 0
        && nights.get(sameModels - 1).models() == nights.get(sameModels).models()) {
      sameModels--;
    }
    Direction direction = Direction.of(nights.subList(Math.max(0, sameModels), nights.size()));
    LocalDate modelChanged = sameModels > 0 ? nights.get(sameModels).date() : null;
    Ahi ahi = nights.isEmpty() ? null : PatientAhi.of(nights);
    if (ahi == null || nights.size() < fewestNights) {
      return new Assessment(
          Assessment.Status.COLLECTING,
          "Valid nights so far: %s of the %s needed within %s days."
              .formatted(nights.size(), fewestNights, days),
          nights,
          ahi,
          direction,
          modelChanged);
    }

    long high =
        nights.stream().filter(night -> night.ahi().estimate() >= (float) referralAhi).count();
    String threshold = BigDecimal.valueOf(referralAhi).stripTrailingZeros().toPlainString();
    Assessment.Status status = Assessment.Status.BORDERLINE;
    String because;
    if (ahi.estimate() >= (float) referralAhi && 2 * high >= nights.size()) {
      status = Assessment.Status.REFER;
      because = "and %s of them reached %s".formatted(high, threshold);
    } else if (ahi.estimate() >= (float) referralAhi) {
      because = "but only %s of them reached %s".formatted(high, threshold);
    } else if (ahi.high() >= (float) referralAhi) {
      because = "under %s, but its interval reaches %s".formatted(threshold, ahi.high());
    } else {
      status = Assessment.Status.NEGATIVE;
      because = "and its whole interval lies under " + threshold;
    }
    String reason =
        "The estimated AHI averages %s over %s valid night%s, %s."
            .formatted(ahi.estimate(), nights.size(), nights.size() == 1 ? "" : "s", because);
    return new Assessment(
        status, reason + standingNote(nights, all), nights, ahi, direction, modelChanged);
  }

  /** The latest that has nights enough, so that a pause undoes no status; or else the latest. */
  private List<ValidNight> window(List<ValidNight> all) {
    for (int end = all.size(); end >= fewestNights; end--) {
      List<ValidNight> nights = latestOf(all.subList(0, end));
      if (nights.size() >= fewestNights) {
        return nights;
      }
    }
    return latestOf(all);
  }

  private List<ValidNight> latestOf(List<ValidNight> all) {
    return all.subList(Math.max(0, all.size() - mostNights), all.size()).stream()
        .filter(night -> night.date().plusDays(days).isAfter(all.get(all.size() - 1).date()))
        .toList();
  }

  /** Empty unless there are valid nights after those used. */
  private String standingNote(List<ValidNight> used, List<ValidNight> all) {
    LocalDate last = used.get(used.size() - 1).date();
    return last.equals(all.get(all.size() - 1).date())
        ? ""
        : " Those nights were from %s to %s. The status stands until %s within %s days replace them."
            .formatted(used.get(0).date(), last, fewestNights, days);
  }
}
