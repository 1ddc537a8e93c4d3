package org.apneastream.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.apneastream.schemas.avro.FlowSensorKind;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.NightSeverity;
import org.apneastream.schemas.avro.NightSleep;
import org.apneastream.schemas.avro.NightStanding;
import org.apneastream.schemas.avro.RecordingSetup;
import org.apneastream.schemas.avro.ScreeningStatus;
import org.apneastream.schemas.avro.Trend;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SleepPeriodTest {
  private static final Offset<Integer> HALF_AN_HOUR = within(30);

  private Chain chain;

  @BeforeEach
  void open() throws Exception {
    chain = new Chain();
  }

  @AfterEach
  void close() throws Exception {
    chain.close();
  }

  private Night send(Sleeper sleeper) throws Exception {
    chain.send(sleeper.uploads(60));
    return chain.night(sleeper);
  }

  @Test
  void wakingHoursDoNotDiluteANight() throws Exception {
    Sleeper inBed = Wear.from("ann", "23:00").asleep(420, true).sleeper();
    Sleeper allDay = Wear.from("bob", "14:00").awake(540).asleep(420, true).awake(240).sleeper();
    Night ordinary = send(inBed);
    Night whole = send(allDay);

    assertThat(ordinary.getScoredMinutes()).isEqualTo(420);
    assertThat(chain.addition(inBed, 0, NightSleep.class))
        .isEqualTo(new NightSleep(0, 420, List.of(), false));

    assertThat(whole.getAhi()).isCloseTo(ordinary.getAhi(), withinPercentage(10));
    assertThat(whole.getQualities()).matches("W+O+W+");
    NightSleep sleep = chain.addition(allDay, 0, NightSleep.class);
    assertThat(sleep.getFromMinute()).isCloseTo(540, HALF_AN_HOUR);
    assertThat(sleep.getToMinute()).isCloseTo(960, HALF_AN_HOUR);
    assertThat(sleep.getEvidence()).containsExactly("heart_rate", "clock");
  }

  @Test
  void aNapDoesNotCostAnOrdinaryNightItsMinutes() throws Exception {
    chain.send(Wear.from("ann", "14:00").asleep(60, false).sleeper().uploads(60));
    assertThat(send(Wear.from("ann", "22:00").asleep(570, true).sleeper()).getQualities())
        .matches("W{60}-{420}O{570}");
  }

  @Test
  void aHoltersFirstDayIsNoNight() throws Exception {
    Sleeper holter = Wear.from("ann", "07:30").awake(15 * 60).asleep(450, false).sleeper();
    assertThat(send(holter)).returns(false, Night::getValid).returns(null, Night::getAhi);
    assertThat(chain.addition(holter, 0, NightStanding.class).getCause()).isEqualTo("awake");
    assertThat(chain.addition(holter, 0, NightSleep.class)).isNull();
    assertThat(chain.night("ann", holter.night().plusDays(1)).getScoredMinutes())
        .isCloseTo(450, HALF_AN_HOUR);
  }

  @ParameterizedTest
  @ValueSource(strings = {"09:00", "17:30"})
  void hoursSpentAwakeAreNoNight(String from) throws Exception {
    assertThat(send(Wear.from("ann", from).awake(360).sleeper()).getQualities()).matches("W{360}");
  }

  @Test
  void aBriefRecordingByDayKeepsItsMinutes() throws Exception {
    Sleeper trial = Wear.from("ann", "15:00").awake(20).sleeper();
    assertThat(send(trial).getQualities()).matches("O{20}");
    assertThat(chain.addition(trial, 0, NightSleep.class).getDaytime()).isFalse();
  }

  @Test
  void aShiftWorkerGetsAStatus() throws Exception {
    Sleeper first = Wear.from("ann", "09:00").asleep(360, true).sleeper();
    for (int day = 0; day < 3; day++) {
      assertThat(send(first.on("inyu", Duration.ofDays(day))))
          .returns(360, Night::getScoredMinutes)
          .returns(true, Night::getValid);
      assertThat(chain.night("ann", first.night().plusDays(day + 1))).isNull();
    }
    assertThat(chain.addition(first, 0, NightSleep.class).getDaytime()).isTrue();
    assertThat(chain.trends).last().returns(ScreeningStatus.REFER, Trend::getStatus);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSleepOverNoonInADayLongRecordingIsOneNight(boolean afternoonFirst) throws Exception {
    Sleeper patch =
        Wear.from("ann", "20:00").awake(13 * 60).asleep(360, true).awake(5 * 60).sleeper();
    List<Upload> uploads = patch.uploads(60);
    List<Upload> late = afternoonFirst ? uploads.subList(12, 16) : List.of();
    chain.send(uploads.stream().filter(upload -> !late.contains(upload)).toList());
    chain.pass(Duration.ofHours(1));
    chain.restart();
    chain.send(late);
    chain.pass(Duration.ofHours(1));

    Night night = chain.night(patch);
    Night next = chain.night("ann", patch.night().plusDays(1));
    assertThat(night)
        .returns(true, Night::getValid)
        .returns(NightSeverity.SEVERE, Night::getSeverity);
    assertThat(night.getScoredMinutes()).isCloseTo(360, HALF_AN_HOUR);
    assertThat(chain.addition(patch, 0, NightSleep.class).getDaytime()).isTrue();
    assertThat(next.getScoredMinutes()).isZero();
    assertThat(night.getMonitoredMinutes() + next.getMonitoredMinutes()).isEqualTo(24 * 60);
  }

  @Test
  void twoRecordingsOfOneSleepAboutNoonAreOneNight() throws Exception {
    Sleeper morning = Wear.from("ann", "09:00").asleep(175, true).sleeper();
    chain.send(morning.on("inyu", Duration.ofMinutes(185)).uploads(60));
    assertThat(send(morning).getQualities()).matches("O{175}-{10}O{175}");
    assertThat(chain.night("ann", morning.night().plusDays(1)).getMonitoredMinutes()).isZero();
  }

  @Test
  void aTreatedSleepOverNoonDoesNotTreatTheNextNight() throws Exception {
    Sleeper morning = Wear.from("ann", "09:00").asleep(175, false).sleeper();
    RecordingSetup treated = new RecordingSetup(true, FlowSensorKind.FLOW, true);
    chain.send(morning.uploads(60), treated);
    chain.send(morning.on("inyu", Duration.ofMinutes(185)).uploads(60), treated);
    chain.send(
        Wear.from("ann", "23:00")
            .asleep(420, true)
            .sleeper()
            .on("inyu", Duration.ofDays(1))
            .uploads(60));
    assertThat(chain.addition(morning, 0, NightStanding.class).getTherapy()).isTrue();
    assertThat(chain.addition(morning, 1, NightStanding.class))
        .returns(false, NightStanding::getTherapy)
        .returns(null, NightStanding::getCause);
  }

  @Test
  void aNightMayTakeOverMinutesFromBeforeItsOwn() throws Exception {
    Sleeper brief = Wear.from("ann", "11:00").asleep(30, true).sleeper();
    List<Upload> eastward =
        Wear.from("ann", "10:00")
            .asleep(300, true)
            .sleeper()
            .on("spare", Duration.ZERO)
            .uploads(180);
    // There it is noon already.
    eastward.get(0).setTimeZone("+03:00");
    chain.send(brief.uploads(60));
    chain.send(eastward);
    assertThat(chain.night(brief).getMonitoredMinutes()).isEqualTo(300);
  }

  @Test
  void aDeviceThatLiesOnATableOverNoonJoinsNoNights() throws Exception {
    Sleeper night = Wear.from("ann", "23:00").asleep(420, true).sleeper();
    Sleeper leftOn =
        new Sleeper(
            "ann",
            "inyu",
            night.start(),
            new Beats(0, 15 * 60 * Minutes.MILLIS, night.beats().timesMillis()));
    assertThat(send(leftOn).getQualities()).matches("O{420}G{360}");
    assertThat(chain.addition(leftOn, 1, NightStanding.class).getCause()).isEqualTo("no_signal");
  }

  @Test
  void airflowCountsOnlyInTheSleepThatActivityShows() throws Exception {
    Sleeper sensor = Wear.from("ann", "18:00").awake(600).sleeper();
    List<Upload> uploads = sensor.uploads(Wear.airflow(sensor, 300), () -> 600_000);
    uploads.forEach(
        upload ->
            upload.setActivityCounts(Collections.nCopies(10, upload.getSequence() < 30 ? 200 : 0)));
    chain.send(uploads);
    assertThat(chain.night(sensor).getQualities()).matches("W{300}O{300}");
    assertThat(chain.night(sensor).getEvents()).hasSize(60);
    assertThat(chain.addition(sensor, 0, NightSleep.class).getEvidence())
        .containsExactly("activity");
  }
}
