package org.apneastream.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apneastream.schemas.avro.FlowSensorKind;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.NightStanding;
import org.apneastream.schemas.avro.RecordingSetup;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.schemas.avro.Trend;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.ScoredMinutes;
import org.apneastream.signal.stages.Span;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nights that must not pass for a sure answer. */
class DoubtfulNightsTest {
  private final Sleeper severe = Wear.from("ann", "23:00").asleep(300, true).sleeper();
  private final Sleeper healthy = Wear.from("ann", "23:00").asleep(300, false).sleeper();
  private Chain chain;

  @BeforeEach
  void open() throws Exception {
    chain = new Chain();
  }

  @AfterEach
  void close() throws Exception {
    chain.close();
  }

  private NightStanding standing() {
    return chain.addition(severe, 0, NightStanding.class);
  }

  private List<Upload> airflow(int apneaEverySeconds) {
    return severe
        .on("cannula", Duration.ZERO)
        .uploads(Wear.airflow(severe, apneaEverySeconds), () -> 3_600_000);
  }

  @Test
  void oneMinuteRecordingsAreUnscorable() throws Exception {
    for (int minute = 0; minute < 250; minute++) {
      long from = minute * Minutes.MILLIS;
      Beats own = severe.beats().slice(from, from + Minutes.MILLIS).shifted(-from);
      chain.send(new Sleeper("ann", "inyu", severe.start().plusMillis(from), own).uploads(1));
    }
    assertThat(chain.night(severe))
        .returns(250, Night::getMonitoredMinutes)
        .returns(null, Night::getAhi);
    assertThat(standing().getCause()).isEqualTo("fragments");
  }

  @Test
  void aMinuteInEveryFiveIsUnscorable() throws Exception {
    Sleeper whole = Wear.from("ann", "23:00").asleep(500, true).sleeper();
    long[] sampled =
        Arrays.stream(whole.beats().timesMillis())
            .filter(time -> time / Minutes.MILLIS % 5 == 0)
            .toArray();
    chain.send(
        new Sleeper("ann", "inyu", whole.start(), new Beats(0, whole.beats().endMillis(), sampled))
            .uploads(60));
    assertThat(chain.night(severe).getScoredMinutes()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void twoDevicesThatDisagreeClearNobody(int minutesLater) throws Exception {
    chain.send(healthy.uploads(60));
    float low = chain.night(severe).getAhi();
    assertThat(standing())
        .returns(null, NightStanding::getCause)
        .returns(null, NightStanding::getRemark);
    chain.send(severe.on("spare", Duration.ofMinutes(minutesLater)).uploads(60));

    assertThat(chain.night(severe))
        .returns(false, Night::getValid)
        .returns(null, Night::getSeverity);
    assertThat(chain.night(severe).getAhiLow()).isLessThanOrEqualTo(low);
    assertThat(chain.night(severe).getAhiHigh()).isGreaterThan(30);
    assertThat(standing())
        .returns("disagreement", NightStanding::getCause)
        .returns(null, NightStanding::getChance);
    assertThat(standing().getRemark()).contains("disagree");
    assertThat(chain.trends).last().returns(0, Trend::getValidNights);
  }

  @Test
  void aSecondDeviceIsHeardAlsoInShortRecordings() throws Exception {
    chain.send(healthy.uploads(60));
    Sleeper halfHour = Wear.from("ann", "23:00").asleep(30, true).sleeper();
    for (int i = 0; i < 6; i++) {
      chain.send(halfHour.on("spare", Duration.ofMinutes(30L * i)).uploads(30));
    }
    assertThat(standing().getCause()).isEqualTo("disagreement");
  }

  @Test
  void twoDevicesThatAgreeMakeAValidNight() throws Exception {
    chain.send(severe.uploads(60));
    chain.send(severe.on("spare", Duration.ofMinutes(3)).uploads(60));
    assertThat(standing())
        .returns(null, NightStanding::getCause)
        .returns(null, NightStanding::getRemark);
  }

  @Test
  void quietAirflowDoesNotClearAHeartThatShowsApnea() throws Exception {
    chain.send(severe.uploads(60));
    chain.send(airflow(3600));
    assertThat(chain.night(severe)).returns(1f, Night::getAhi).returns(false, Night::getValid);
    assertThat(standing().getCause()).isEqualTo("disagreement");
    assertThat(standing().getRemark()).contains("airflow gives an AHI of 1.0 and heartbeats");
  }

  @Test
  void aQuietHeartDoesNotOverturnCountedApneas() throws Exception {
    chain.send(healthy.uploads(60));
    chain.send(airflow(120));
    assertThat(chain.night(severe)).returns(30f, Night::getAhi).returns(true, Night::getValid);
    assertThat(standing().getRemark()).contains("disagree");
  }

  @ParameterizedTest
  @CsvSource({
    "FLOW, 3600,",
    "THERMAL, 3600, blind_to_hypopneas",
    "UNKNOWN, 3600, blind_to_hypopneas",
    "THERMAL, 120,"
  })
  void aThermalSensorRefersButDoesNotClear(
      FlowSensorKind sensor, int apneaEverySeconds, String cause) throws Exception {
    chain.send(airflow(apneaEverySeconds), new RecordingSetup(true, sensor, false));
    assertThat(standing().getCause()).isEqualTo(cause);
    assertThat(chain.night(severe).getValid()).isEqualTo(cause == null);
  }

  @Test
  void aNightOnACpapMachineSaysSoAndGivesNoChance() throws Exception {
    chain.send(airflow(3600), new RecordingSetup(true, FlowSensorKind.FLOW, true));
    assertThat(standing()).isEqualTo(new NightStanding(null, null, true, null));
  }

  @Test
  void anUploadThatLeavesOutTheSetupDoesNotUndoIt() throws Exception {
    List<Upload> uploads = airflow(3600);
    chain.send(uploads.subList(0, 4), new RecordingSetup(true, FlowSensorKind.THERMAL, true));
    chain.send(uploads.subList(4, 5));
    assertThat(standing())
        .returns("blind_to_hypopneas", NightStanding::getCause)
        .returns(true, NightStanding::getTherapy);
  }

  @Test
  void sendingARecordingAgainCorrectsItsSetup() throws Exception {
    chain.send(airflow(3600), new RecordingSetup(true, FlowSensorKind.UNKNOWN, true));
    chain.send(airflow(3600), new RecordingSetup(true, FlowSensorKind.NASAL_PRESSURE, false));
    chain.pass(Duration.ofMinutes(1));
    assertThat(standing())
        .returns(null, NightStanding::getCause)
        .returns(false, NightStanding::getTherapy);

    chain.send(airflow(3600));
    assertThat(chain.rejections)
        .singleElement()
        .returns(RejectionReason.CONFLICT, Rejection::getReason);
  }

  @ParameterizedTest
  @CsvSource({"5, true", "0, false"})
  void aCpapMachineTreatsAWearablesNightIfItRanForAnHourEvenWithoutAUsableSignal(
      int hours, boolean treated) throws Exception {
    Sleeper machine =
        Wear.from("ann", "23:00")
            .asleep(60 * hours + 20, false)
            .sleeper()
            .on("cpap", Duration.ZERO);
    long end = machine.beats().endMillis();
    chain.send(healthy.uploads(60));
    chain.send(
        machine.uploads(
            new AirflowSpan(new Samples(0, end, 10, 1, new short[(int) (end / 100)]), new float[0]),
            () -> 3_600_000),
        new RecordingSetup(true, FlowSensorKind.FLOW, true));
    assertThat(standing())
        .returns(null, NightStanding::getCause)
        .returns(treated, NightStanding::getTherapy);
  }

  /** Upload 3 has left the recording's progress for a block of marks by then; upload 59 has not. */
  @ParameterizedTest
  @ValueSource(ints = {3, 59})
  void otherContentUnderAUsedNumberAndTimeIsAConflict(int sequence) throws Exception {
    chain.send(healthy.uploads(5));
    chain.restart();
    chain.send(List.of(severe.uploads(5).get(sequence)));
    chain.send(
        List.of(Upload.newBuilder(healthy.uploads(5).get(sequence)).setBatteryPercent(40).build()));
    chain.pass(Duration.ofMinutes(1));

    assertThat(chain.rejections)
        .singleElement()
        .returns(RejectionReason.CONFLICT, Rejection::getReason)
        .extracting(Rejection::getDetail)
        .asString()
        .contains("sequence " + sequence, "other content");
    assertThat(chain.night(healthy))
        .returns(60, Night::getUploads)
        .returns(1, Night::getDuplicates);
  }

  @Test
  void otherAirflowUnderAUsedNumberIsAConflictToo() throws Exception {
    chain.send(airflow(3600));
    chain.send(airflow(120));
    assertThat(chain.rejections)
        .hasSize(5)
        .allMatch(rejection -> rejection.getReason() == RejectionReason.CONFLICT);
  }

  @ParameterizedTest
  @CsvSource({"beats, 1", "beats, 999", "airflow, 1", "scores, 1"})
  void uploadsMayOverlapByAClocksRounding(String payload, int millis) throws Exception {
    Model model = Model.standard();
    Span whole =
        switch (payload) {
          case "beats" -> severe.beats();
          case "airflow" -> Wear.airflow(severe, 120);
          default ->
              new ScoredMinutes(
                  0,
                  severe.beats().endMillis(),
                  model.id(),
                  model.method().margins(severe.beats()));
        };
    Sleeper rounding = new Sleeper("bob", "inyu", severe.start(), severe.beats());
    List<Upload> uploads = rounding.uploads(whole, () -> 600_000);
    uploads.subList(0, 29).forEach(upload -> upload.setDurationMillis(600_000 + millis));
    Collections.shuffle(uploads, new Random(millis));
    chain.send(severe.uploads(whole, () -> 600_000));
    chain.send(uploads);
    chain.pass(Duration.ofMinutes(1));

    assertThat(chain.rejections).isEmpty();
    assertThat(chain.night(rounding))
        .returns(300, Night::getScoredMinutes)
        .returns(false, Night::getProvisional);
    assertThat(chain.night(rounding).getAhi())
        .isCloseTo(chain.night(severe).getAhi(), withinPercentage(1));
  }

  @Test
  void aLongerOverlapIsAConflict() throws Exception {
    List<Upload> uploads = severe.uploads(10).subList(0, 2);
    uploads.get(0).setDurationMillis(601_001);
    chain.send(uploads);
    assertThat(chain.rejections)
        .singleElement()
        .returns(RejectionReason.CONFLICT, Rejection::getReason);
  }

  @ParameterizedTest
  @ValueSource(ints = {11, 20, 600})
  void moreActivityCountsThanMinutesAreRejectedByName(int counts) throws Exception {
    Upload upload = severe.uploads(10).get(0);
    upload.setActivityCounts(Collections.nCopies(counts, 60));
    chain.send(List.of(upload));
    assertThat(chain.rejections)
        .singleElement()
        .returns(RejectionReason.IMPOSSIBLE, Rejection::getReason)
        .extracting(Rejection::getDetail)
        .asString()
        .startsWith("activityCounts has " + counts);
  }
}
