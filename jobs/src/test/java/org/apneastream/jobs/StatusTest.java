package org.apneastream.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.FlowSensorKind;
import org.apneastream.schemas.avro.RecordingSetup;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.schemas.avro.ScreeningStatus;
import org.apneastream.schemas.avro.Therapy;
import org.apneastream.schemas.avro.TherapyPeriod;
import org.apneastream.schemas.avro.Trend;
import org.apneastream.schemas.avro.TrendStanding;
import org.apneastream.schemas.avro.TrendTherapy;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Samples;
import org.junit.jupiter.api.Test;

/** What a status holds against, from uploads to the trend. */
class StatusTest {
  private static final int MINUTES = 250;
  private static final long END = MINUTES * Minutes.MILLIS;

  private static WithAdditions<Trend> last(Chain chain) {
    return chain.wholeTrends.get(chain.wholeTrends.size() - 1);
  }

  private static Sleeper with(int night, Beats beats) {
    return new Sleeper("ann", "inyu", Sleeper.FIRST_BEDTIME.plus(Duration.ofDays(night)), beats);
  }

  private static LocalDate date(int night) {
    return LocalDate.of(2026, 1, 10).plusDays(night);
  }

  private static Trend refer(Chain chain) throws Exception {
    for (int night = 0; night < 3; night++) {
      chain.send(Sleeper.of("ann", night, MINUTES).uploads(60));
    }
    assertThat(last(chain).message().getStatus()).isEqualTo(ScreeningStatus.REFER);
    return last(chain).message();
  }

  /** Breaths of about 4 s and of uneven depth, without an event. */
  private static void sendCpap(Chain chain, int night) throws Exception {
    short[] flow = new short[(int) (END / 100)];
    for (int i = 0; i < flow.length; i++) {
      flow[i] =
          (short) ((1000 + 100 * Math.sin(i / 97.0)) * Math.sin(i / 6.4 + Math.sin(i / 71.0)));
    }
    var span = new AirflowSpan(new Samples(0, END, 10, 1, flow), new float[0]);
    for (Upload upload : with(night, new Beats(0, END, new long[0])).uploads(span, () -> END / 5)) {
      chain.send(
          WithAdditions.of(upload).with(new RecordingSetup(true, FlowSensorKind.FLOW, true)));
    }
  }

  @Test
  void aThreeSecondUploadLongAfterChangesNoStatus() throws Exception {
    try (Chain chain = new Chain()) {
      Trend before = refer(chain);

      chain.pass(Duration.ofDays(68));
      chain.send(with(70, new Beats(0, 3000, new long[] {400, 1380, 2390})).uploads(1));

      assertThat(last(chain).message())
          .returns(date(70), Trend::getLastNight)
          .usingRecursiveComparison()
          .ignoringFields("revision", "asOf", "lastNight", "recentAhi")
          .isEqualTo(before);
    }
  }

  @Test
  void cpapNightsAreSummedUpApart() throws Exception {
    try (Chain chain = new Chain()) {
      Trend before = refer(chain);

      chain.pass(Duration.ofDays(2));
      for (int night = 3; night < 7; night++) {
        sendCpap(chain, night);
      }

      assertThat(last(chain).message())
          .returns(ScreeningStatus.REFER, Trend::getStatus)
          .returns(before.getAhi(), Trend::getAhi)
          .returns(null, Trend::getModelChanged);
      assertThat(last(chain).ownAddition(TrendStanding.class).orElseThrow().getBasis())
          .isEqualTo("heartbeats");
      assertThat(last(chain).ownAddition(TrendTherapy.class).orElseThrow())
          .returns(4, TrendTherapy::getNights)
          .returns(date(3), TrendTherapy::getFromNight)
          .returns(0f, TrendTherapy::getAhi)
          .returns("airflow", TrendTherapy::getBasis);
    }
  }

  @Test
  void theNewestPeriodsOfTherapyReviseTheStatusBothWays() throws Exception {
    try (Chain chain = new Chain()) {
      chain.send(new Therapy("ann", 1L, List.of(new TherapyPeriod(date(3), null))));
      assertThat(chain.trends).isEmpty();
      Trend before = refer(chain);
      assertThat(chain.trends).allMatch(trend -> trend.getCohort().equals("cohort"));

      chain.send(new Therapy("ann", 3L, List.of(new TherapyPeriod(date(-9), date(1)))));
      chain.restart();
      chain.send(new Therapy("ann", 2L, List.of()));
      assertThat(last(chain).message())
          .returns(ScreeningStatus.COLLECTING, Trend::getStatus)
          .returns(date(2), Trend::getFromNight);

      chain.send(new Therapy("ann", 4L, List.of()));
      assertThat(last(chain).message().getReason()).isEqualTo(before.getReason());

      chain.send(new Therapy("ann", 5L, List.of(new TherapyPeriod(date(1), date(0)))));
      chain.erase("ann");
      chain.send(new Therapy("ann", 6L, List.of()));
      assertThat(chain.rejections)
          .extracting(Rejection::getReason)
          .containsExactly(RejectionReason.IMPOSSIBLE, RejectionReason.ERASED);
    }
  }

  @Test
  void sevenNightsOfAtrialFibrillationGiveTheCauseAndTheNextStep() throws Exception {
    Random random = new Random(1);
    try (Chain chain = new Chain()) {
      chain.pass(Duration.ofDays(2));
      for (int night = 0; night < 7; night++) {
        long[] times =
            LongStream.iterate(400, time -> time < END, time -> time + random.nextInt(400, 1100))
                .toArray();
        chain.send(with(night, new Beats(0, END, times)).uploads(60));
      }

      assertThat(last(chain).message().getStatus()).isEqualTo(ScreeningStatus.COLLECTING);
      assertThat(last(chain).message().getReason())
          .contains("last 7 nights, 7 were", "atrial fibrillation", "test of breathing");
      TrendStanding standing = last(chain).ownAddition(TrendStanding.class).orElseThrow();
      assertThat(standing.getCause()).isEqualTo("irregular_rhythm");
      assertThat(standing.getNextStep()).contains("ECG");
    }
  }
}
