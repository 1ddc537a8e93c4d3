package org.apneastream.signal.internal.trends;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apneastream.signal.internal.nights.Cause;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.trends.Assessment;
import org.apneastream.signal.trends.Assessment.Status;
import org.apneastream.signal.trends.TrendRule;
import org.apneastream.signal.trends.ValidNight;
import org.jspecify.annotations.Nullable;

/**
 * What a patient's untreated nights say. The {@link TrendRule} sees valid nights of one kind; this
 * allows for two bases, and for nights that the rule's mean leaves out.
 *
 * @param nights those that the assessment rests on, oldest first
 * @param doubted whether a night keeps the patient from being cleared by that mean
 */
public record Screening(Assessment assessment, List<KnownNight> nights, boolean doubted) {
  /** Takes all nights, oldest first. */
  public static Screening of(TrendRule rule, List<KnownNight> all) {
    Screening pooled = pooled(rule, all);
    Screening chosen = pooled.basis() == Basis.MIXED ? pooled.undiluted(rule) : pooled;
    return chosen.assessment.status() != Status.NEGATIVE
        ? chosen
        : chosen.doubt(rule, all).map(chosen::borderline).orElse(chosen);
  }

  /** The nights that a status is chosen from, whatever their basis. */
  public static List<KnownNight> window(TrendRule rule, List<KnownNight> all) {
    return pooled(rule, all).nights;
  }

  /** Null without a night. */
  public @Nullable Basis basis() {
    return nights.isEmpty() ? null : Basis.of(nights);
  }

  /** That a sleep test would find 15 or more. Null without a mean, or with one in doubt. */
  public @Nullable Float chance() {
    Ahi ahi = assessment.ahi();
    return ahi == null || doubted ? null : ahi.chance();
  }

  private static Screening pooled(TrendRule rule, List<KnownNight> all) {
    return ofValid(rule, all.stream().filter(KnownNight::screens).toList());
  }

  private static Screening ofValid(TrendRule rule, List<KnownNight> valid) {
    Assessment assessment = KnownNight.assess(rule, valid);
    Set<LocalDate> used =
        assessment.nights().stream().map(ValidNight::date).collect(Collectors.toSet());
    return new Screening(
        assessment, valid.stream().filter(night -> used.contains(night.date())).toList(), false);
  }

  private Screening only(Basis basis, TrendRule rule) {
    return ofValid(rule, nights.stream().filter(night -> night.kind().basis() == basis).toList());
  }

  /**
   * One basis may miss what the other finds, so it must not average that away. Nor is the step from
   * one to the other a rise, a fall or a new model.
   */
  private Screening undiluted(TrendRule rule) {
    Assessment latest = only(nights.get(nights.size() - 1).kind().basis(), rule).assessment;
    Screening worst = with(assessment.status(), assessment.reason(), latest, false);
    for (Basis basis : List.of(Basis.HEARTBEATS, Basis.AIRFLOW)) {
      Screening alone = only(basis, rule);
      if (alone.assessment.status().compareTo(worst.assessment.status()) > 0) {
        worst = alone;
      }
    }
    return worst;
  }

  /** Why a low mean does not clear the patient, as a sentence. */
  private Optional<String> doubt(TrendRule rule, List<KnownNight> all) {
    LocalDate last = nights.get(nights.size() - 1).date();
    LocalDate first =
        nights.size() == rule.mostNights() ? nights.get(0).date() : last.minusDays(rule.days() - 1);
    for (int i = all.size() - 1; i >= 0 && !all.get(i).date().isBefore(first); i--) {
      KnownNight night = all.get(i);
      if (night.disputes(rule.referralAhi())) {
        return Optional.of(
            "But two recordings of %s disagree, so the patient is not cleared. %s"
                .formatted(night.date(), Cause.DISAGREEMENT.nextStep()));
      }
      if (night.screens() && night.date().isAfter(last) && night.reaches(rule.referralAhi())) {
        return Optional.of(
            "But the night of %s gives %s, so the patient is no longer cleared."
                .formatted(night.date(), night.estimate()));
      }
    }
    for (Basis basis : List.of(Basis.HEARTBEATS, Basis.AIRFLOW)) {
      Ahi alone = basis() == Basis.MIXED ? only(basis, rule).assessment.ahi() : null;
      if (alone != null && alone.estimate() >= (float) rule.referralAhi()) {
        return Optional.of(
            "But %s alone it is %s, so the patient is not cleared."
                .formatted(basis.words(), alone.estimate()));
      }
    }
    return Optional.empty();
  }

  private Screening borderline(String doubt) {
    return with(Status.BORDERLINE, assessment.reason() + " " + doubt, assessment, true);
  }

  private Screening with(Status status, String reason, Assessment course, boolean inDoubt) {
    return new Screening(
        new Assessment(
            status,
            reason,
            assessment.nights(),
            assessment.ahi(),
            course.direction(),
            course.modelChanged()),
        nights,
        inDoubt);
  }
}
