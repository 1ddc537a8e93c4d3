package org.apneastream.signal.internal.trends;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.apneastream.signal.internal.nights.Cause;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.trends.Assessment;
import org.apneastream.signal.trends.TrendRule;
import org.apneastream.signal.trends.ValidNight;
import org.jspecify.annotations.Nullable;

/**
 * What a status needs of a night, valid or not.
 *
 * @param ahi null unless the night is valid or its recordings disagree
 */
public record KnownNight(LocalDate date, @Nullable Ahi ahi, Kind kind) {
  /**
   * What many of a patient's nights have in common.
   *
   * @param models as in {@link ValidNight}
   * @param cause null if the night is valid
   */
  public record Kind(Basis basis, long models, boolean therapy, @Nullable Cause cause) {}

  public boolean valid() {
    return kind.cause == null;
  }

  /** Whether it can be one of the nights that a status rests on. */
  public boolean screens() {
    return valid() && !kind.therapy;
  }

  /** Whether it can be one of the nights that sum up a therapy. */
  public boolean showsTherapy() {
    return valid() && kind.therapy;
  }

  /**
   * Whether one of its recordings, but not the other, found the untreated patient this ill. Its
   * interval takes in both.
   */
  public boolean disputes(double referralAhi) {
    return kind.cause == Cause.DISAGREEMENT
        && !kind.therapy
        && ahi != null
        && ahi.high() >= (float) referralAhi;
  }

  boolean reaches(double referralAhi) {
    return ahi != null && ahi.estimate() >= (float) referralAhi;
  }

  public KnownNight onTherapy() {
    return new KnownNight(date, ahi, new Kind(kind.basis, kind.models, true, kind.cause));
  }

  /** Only for a night with an AHI. */
  public float estimate() {
    return Objects.requireNonNull(ahi).estimate();
  }

  /** Takes valid nights, oldest first. */
  static Assessment assess(TrendRule rule, List<KnownNight> nights) {
    return rule.assess(
        nights.stream()
            .map(
                night ->
                    new ValidNight(
                        night.date, Objects.requireNonNull(night.ahi), night.kind.models))
            .toList());
  }
}
