package org.apneastream.signal.trends;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.nights.Ahi;
import org.junit.jupiter.api.Test;

class PatientAhiTest {
  private static final float SPREAD = Model.standard().ahi().spread();

  private static Ahi of(List<Ahi> nights) {
    return PatientAhi.of(
        nights.stream().map(ahi -> new ValidNight(LocalDate.EPOCH, ahi, 0)).toList());
  }

  @Test
  void oneNightKeepsItsInterval() {
    for (Ahi night : List.of(Ahi.of(1, SPREAD), Ahi.of(28.1, SPREAD), new Ahi(8, 5, 45))) {
      assertThat(of(List.of(night))).isEqualTo(night);
    }
  }

  @Test
  void theNightsVariationJoinsTheModelsErrorOnThePatient() {
    // Student's t for 2 degrees of freedom is 2.920. Above 20 the scale is straight, so the reach
    // is the root of 2/3 · 4² + (2.92 · 2)² / 3, which is 4.7.
    assertThat(of(List.of(Ahi.within(38, 4), Ahi.within(40, 4), Ahi.within(42, 4))))
        .isEqualTo(new Ahi(40, 35.3f, 44.7f));
  }

  @Test
  void steadyNightsNarrowTheIntervalButNeverCloseIt() {
    // The root of 2/3 + 1/3/14 is 0.831.
    assertThat(of(Collections.nCopies(14, new Ahi(50, 30, 80))))
        .isEqualTo(new Ahi(50, 33.4f, 74.9f));
  }

  @Test
  void fourteenSteadyNightsOf28PointToReferral() {
    Ahi patient = of(Collections.nCopies(14, Ahi.of(28.1, SPREAD)));
    assertThat(patient.low()).isGreaterThan(10);
    assertThat(patient.chance()).isGreaterThan(0.9f);
  }

  @Test
  void anIntervalFromZeroStaysSo() {
    assertThat(of(Collections.nCopies(14, Ahi.of(3, SPREAD))).low()).isZero();
  }
}
