package org.apneastream.recordings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a text file's readings are weighed. In the layouts, ~ is a line's end. */
class ReadingsTest {
  private static final long UNIX_MILLIS = 1_741_991_400_000L;
  private static final int[] RR = Body.intervals(600, 800, new Random(1));

  @TempDir Path folder;

  private Path write(String titles, int rows, IntFunction<String> row) throws IOException {
    return Files.writeString(
        folder.resolve("n.csv"),
        titles.replace('~', '\n')
            + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", "", "\n")));
  }

  private static long[] sums(int[] intervals) {
    long[] times = new long[intervals.length + 1];
    Arrays.setAll(times, i -> i == 0 ? 0 : times[i - 1] + intervals[i - 1]);
    return times;
  }

  private static String decimal(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          timestamp,hr,rr~ ! %d,70,%s ! ' ' ! 0
          timestamp,rr~ ! %d,%s ! ' ' ! 0
          timestamp,hr,rr~ ! %d,70,%s ! ; ! 0
          timestamp,hr,rr~ ! %d,70,%s ! | ! 0
          timestamp,hr,rr~ ! %d,70,%s ! , ! 0
          timestamp,hr,rr~ ! %d,70,"%s" ! , ! 0
          timestamp,hr,rrsMs~ ! %d,70,"[%s]" ! ', ' ! 0
          timestamp,hr,rr~ ! %d,70,[%s] ! ', ' ! 0
          timestamp,rr,contact~ ! %d,%s,true ! ' ' ! 0
          timestamp;hr;rr~ ! %d;70;%s ! , ! 0
          timestamp;hr;rr~ ! %d;70;%s ! ; ! 0
          timestamp,hr,rr1,rr2,rr3,rr4~ ! %d,70,%s ! , ! 0
          timestamp,hr,rr1,rr2,rr3,rr4~ ! %d,70,%s ! , ! 4
          Time;RR_1 (ms);RR_2 (ms);RR_3 (ms);HR~ ! %d;%s;70 ! ; ! 3
          '' ! %d,70,%s ! , ! 0
          """)
  void aStrapsRowsOfEachSecondGiveEveryBeat(String titles, String form, String between, int cells)
      throws Exception {
    for (int mean : List.of(1150, 800, 480)) {
      int[] intervals = Body.intervals(300, mean, new Random(mean));
      long[] times = sums(intervals);
      Path file =
          write(
              titles,
              (int) (times[300] / 1000) + 1,
              second -> {
                List<String> own = new ArrayList<>();
                IntStream.range(0, 300)
                    .filter(i -> times[i + 1] / 1000 == second)
                    .forEach(i -> own.add("" + intervals[i]));
                while (own.size() < cells) {
                  own.add("0");
                }
                return form.formatted(UNIX_MILLIS + 1000L * second, String.join(between, own));
              });
      assertThat(RecordingFiles.read(file).beats().timesMillis())
          .as("at %s ms", mean)
          .isEqualTo(times);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          '' ! %2$d ms
          '' ! %3$ss
          time,value~ ! %1$s,%2$dms
          time;RR;pulse~ ! %1$s s;%3$s s;75 bpm
          Polar H10 chest strap, heart rate~ ! %2$d
          # RR intervals~# Sampling rate: 1000 Hz~ ! %2$d
          1741991400.000000, IBI~ ! %1$s,%3$s
          RR;Corrected RR;Artifact~ ! %2$d;%2$d;0
          time,ibi,temperature~ ! %1$s,%2$d,33.1
          R peak time (s),amplitude~0,1~ ! %1$s,%2$d
          time,HR~0,75~ ! %1$s,%4$s
          """)
  void beatsInOtherLayouts(String titles, String form) throws Exception {
    long[] times = sums(RR);
    Path file =
        write(
            titles,
            RR.length,
            i ->
                form.formatted(
                    decimal(times[i + 1] / 1e3),
                    RR[i],
                    decimal(RR[i] / 1e3),
                    decimal(60e3 / RR[i])));
    assertThat(RecordingFiles.read(file).beats().timesMillis()).isEqualTo(times);
  }

  @Test
  void exactStampsKeepTheTimeOfASingleLostBeat() throws Exception {
    long[] times = sums(RR);
    Path file =
        write(
            "1741991400.000000, IBI~",
            RR.length,
            i -> i % 20 == 10 ? "" : decimal(times[i + 1] / 1e3) + "," + decimal(RR[i] / 1e3));
    assertThat(RecordingFiles.read(file).beats().timesMillis()).isEqualTo(times);
  }

  @ParameterizedTest
  @CsvSource({"1000, 80", "250, 320", "60000, 1"})
  void intervalsThatComeByAClockAreNotTheBeats(int stepMillis, int percent) throws Exception {
    Path file =
        write("timestamp,rr~", 300, i -> UNIX_MILLIS + (long) stepMillis * i + "," + (799 + i % 3));
    assertThatThrownBy(() -> RecordingFiles.read(file))
        .hasMessageContaining("add up to " + percent + "%");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          Start time: 14.03.2025 22:30:00~ ! 2025-03-14T22:30
          Birth date: 1970-01-20~Start Time: 3/14/2025 10:30:00 PM~ ! 2025-03-14T22:30
          Date of Birth,"Jan 20, 1970"~Recorded Date,2025-03-14 22:30:00 -0500~ ! 2025-03-14T22:30
          Export date: 2025-04-01 09:00~Date: 14 Mar 2025~Time: 22:30~ ! 2025-03-14T22:30
          Start date;2025-03-14~Start time;22:30:05~Recording time;08:00:00~ ! 2025-03-14T22:30:05
          '# Recording started 2025-03-14T13:30:00Z~' ! 2025-03-14T22:30
          start_time=1741959000~ ! 2025-03-14T22:30
          Start time: 03/04/2025 22:30:00~ !
          Exported 2025-03-14 22:30~ !
          """)
  void theStartInATitle(String titles, String start) throws Exception {
    Path file = write(titles + "RR~", 20, i -> "" + RR[i]);
    ReadOptions inTokyo =
        new ReadOptions(
            null, null, null, null, warning -> {}, null, false, ZoneId.of("Asia/Tokyo"));
    assertThat(
            RecordingFiles.read(file, inTokyo).start().moment().map(Object::toString).orElse(null))
        .isEqualTo(start);
  }

  /** The twentieth packet is lost, and the fortieth comes late. */
  @ParameterizedTest
  @CsvSource({
    "130, 73, true, ','",
    "130, 73, false, ','",
    "250, 250, false, ;",
    "500, 20, true, ;"
  })
  void packetsGiveTheRateAndTheGaps(int hertz, int size, boolean repeated, String between)
      throws Exception {
    Path file =
        write(
            "timestamp" + between + "ecg~",
            80 * hertz,
            i -> {
              int packet = i / size + (i / size >= 20 ? 1 : 0);
              long millis =
                  Math.round(1e3 * size * (packet + (packet == 40 && size > 50 ? 0.9 : 0)) / hertz);
              return (repeated || i % size == 0 ? "" + (UNIX_MILLIS + millis) : "")
                  + between
                  + (int) Body.ecg(1.0 * i / hertz);
            });
    Recording recording = RecordingFiles.read(file);
    Samples ecg = (Samples) recording.trace().read(0, recording.endMillis());
    assertThat(ecg.hertz()).isEqualTo(hertz);
    assertThat(
            IntStream.range(0, ecg.values().length).filter(i -> ecg.values()[i] == Samples.MISSING))
        .hasSize(size)
        .startsWith(20 * size);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          timestamp,ecg~ ! %d,%s ! ,
          timestamp,ecg~ ! %d,"[%s]" ! ', '
          timestamp;samples~ ! %d;%s ! ' '
          """)
  void aRowMayHoldAWholePacket(String titles, String form, String between) throws Exception {
    Path file =
        write(
            titles,
            64,
            packet ->
                form.formatted(
                    UNIX_MILLIS + Math.round(packet * 73e3 / 130),
                    IntStream.range(73 * packet, 73 * packet + 73)
                        .mapToObj(i -> "" + (int) Body.ecg(i / 130.0))
                        .collect(Collectors.joining(between))));
    assertThat(RecordingFiles.read(file).trace().hertz()).isEqualTo(130);
    assertThat(RecordingFiles.read(file).beats().count()).isEqualTo(40);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          '# Sampling Rate (Hz):= 250.00~# Labels:= ECG~' ! %2$d
          Sampling interval: 4 ms~ ! %2$d
          fs = 0.25 kHz~ ! %2$d
          sep=;~Shimmer_Timestamp;Shimmer_ECG_EMG_Status1;Shimmer_ECG_LL-RA;Shimmer_Mag_X;~CAL;CAL;CAL;CAL;~ms;no_units;uV;local_flux;~ ! %1$d;128;%2$d;0.1;
          '# {"a": {"sensor": ["EDA", "ECG"], "column": ["nSeq", "DI", "CH1", "CH2"], "sampling rate": 250}}~' ! %1$d;0;500;%2$d
          """)
  void anEcgIsFoundByItsTitles(String titles, String form) throws Exception {
    Recording recording =
        RecordingFiles.read(
            write(titles, 4500, i -> form.formatted(4 * i, 500 + (int) Body.ecg(i / 250.0))));
    assertThat(recording.trace().hertz()).isEqualTo(250);
    assertThat(recording.airflow()).isNull();
    assertThat(recording.beats().count()).isEqualTo(20);
  }

  /** Does what each refusal says, and nothing else. The right rate is 125. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          ECG~ ! %2$d ! ecg
          '' ! %2$d ! ecg
          time,a,b~ ! %1$s,%4$s,%2$d ! ecg
          time,EEG 1,EEG 2~ ! %1$s,%4$s,%2$d ! ecg
          Sample rate: 250~time (s),ecg~ ! %1$s,%2$d ! ecg
          time,AUX~ ! %1$s,%3$s ! airflow
          time,value~ ! %1$s,%3$s ! airflow
          time,SpO2,AUX~ ! %1$s,96,%3$s ! airflow
          Flow~ ! %3$s ! airflow
          """)
  void followingTheAdviceReadsTheSignal(String titles, String form, String kind) throws Exception {
    Path file =
        write(
            titles,
            72 * 125,
            i ->
                form.formatted(
                    decimal(i / 125.0),
                    (int) Body.ecg(i / 125.0) - 100,
                    decimal(Body.breath(i / 125.0)),
                    decimal(Body.pulseWave(i / 125.0))));
    String advice = catchThrowable(() -> RecordingFiles.read(file)).getMessage();
    Matcher name = Pattern.compile("(?:if|name) \"(.*?)\".* with --(channel|flow)").matcher(advice);
    boolean named = name.find();
    Recording recording =
        RecordingFiles.read(
            file,
            new ReadOptions(
                named && name.group(2).equals("channel") ? name.group(1) : null,
                named && name.group(2).equals("flow") ? name.group(1) : null,
                null,
                advice.contains("--rate") ? 125.0 : null,
                warning -> {}));
    assertThat(recording.endMillis()).isEqualTo(72_000);
    assertThat(recording.beats().count()).isEqualTo(kind.equals("ecg") ? 80 : 0);
    assertThat(recording.airflow() != null).isEqualTo(kind.equals("airflow"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          From the wrist PPG sensor~ ! %2$d ! or RR for beat intervals ! RR~
          Polar H10 at 1000 Hz~ ! %2$d ! put the heading RR above them ! RR~
          '' ! %2$d,%3$d,%4$d ! put the heading RR above them ! RR,a,b~
          time,temp~0,1~ ! %1$s,%3$d ! head them "beat time" ! beat time,temp~0,1~
          """)
  void addingTheHeadingThatARefusalAsksForReadsTheBeats(
      String titles, String form, String advice, String heading) throws Exception {
    long[] times = sums(RR);
    IntFunction<String> row =
        i -> form.formatted(decimal(times[i + 1] / 1e3), RR[i], i * i % 17, i * i % 13);
    Path without = write(titles, RR.length, row);
    assertThatThrownBy(() -> RecordingFiles.read(without)).hasMessageContaining(advice);
    Path with = write((titles.contains(",") ? "" : titles) + heading, RR.length, row);
    assertThat(RecordingFiles.read(with).beats().timesMillis()).isEqualTo(times);
  }

  @Test
  void aLogOfEachSecondIsNotTheBeatsEvenAtAPulseOfSixty() throws Exception {
    IntToDoubleFunction pulse = i -> 60 + 9 * Math.sin(i / 20.0);
    Path latest =
        write(
            "timestamp,rr~",
            600,
            i -> UNIX_MILLIS + 1000L * i + "," + Math.round(60e3 / pulse.applyAsDouble(i)));
    assertThatThrownBy(() -> RecordingFiles.read(latest)).hasMessageContaining("not the beats");

    Path derived =
        write("RR~", 600, i -> "" + Math.round(60e3 / Math.rint(pulse.applyAsDouble(i))));
    assertThatThrownBy(() -> RecordingFiles.read(derived)).hasMessageContaining("pulse rates only");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          time,Flow~ ! FLOW
          Recorded with a thermistor~time,Flow~ ! THERMAL
          Unit: mbar~time,Flow~ ! NASAL_PRESSURE
          time,Airflow~s,L/min~ ! FLOW
          time,Airflow (nasal cannula)~ ! NASAL_PRESSURE
          Signal Type: Airflow~Data:~ ! UNKNOWN
          """)
  void titlesAndUnitsTellTheSensor(String titles, FlowSensor sensor) throws Exception {
    Path file = write(titles, 700, i -> decimal(i / 10.0) + "," + decimal(Body.breath(i / 10.0)));
    assertThat(RecordingFiles.read(file).flowSensor()).isEqualTo(sensor);
  }

  @Test
  void samplesWithGroupedThousandsKeepTheirSize() throws Exception {
    Path file = write("time;ECG (uV)~", 20, i -> 4 * i + ";" + (i == 1 ? "1.007" : "987"));
    Samples ecg = (Samples) RecordingFiles.read(file).trace().read(0, 80);
    assertThat((ecg.values()[1] - ecg.values()[0]) * ecg.microvoltsPerUnit())
        .isCloseTo(20, within(0.01f));
  }

  @Test
  void anIntervalWithItsUnitIsNoFractionOfTheStamp() throws Exception {
    long[] times = sums(RR);
    Path file =
        write(
            "timestamp,value~",
            RR.length,
            i ->
                "22:%02d:%02d,%d msec"
                    .formatted(times[i + 1] / 60_000, times[i + 1] / 1000 % 60, RR[i]));
    assertThat(RecordingFiles.read(file).beats().timesMillis()).isEqualTo(times);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          heartbeat time,hr~ ! %s,%d ! pulse rates only
          time,beats/min~ ! %s,%d ! pulse rates only
          time,A,B~ms,flux,flow_units~ ! %s,%d,1 ! no ECG among "A", "B"
          """)
  void aMisleadingWordDoesNotOutweighTheRest(String titles, String form, String cause)
      throws Exception {
    Path file =
        write(
            titles, RR.length, i -> form.formatted(decimal(i + RR[i] % 40 / 1e3), 60_000 / RR[i]));
    assertThatThrownBy(() -> RecordingFiles.read(file)).hasMessageContaining(cause);
  }

  @Test
  void twoReadingsThatRemainAreBothNamed() throws Exception {
    Path columns = write("a;b~", RR.length, i -> (1700 - RR[i]) + ";" + RR[i]);
    assertThatThrownBy(() -> RecordingFiles.read(columns))
        .hasMessageContainingAll("\"a\"", "\"b\"", "--channel");

    long[] times = sums(RR);
    Path numbers = write("", times.length, i -> "" + times[i] / 4);
    assertThatThrownBy(() -> RecordingFiles.read(numbers))
        .hasMessageContainingAll("sample numbers or milliseconds", "--rate");
    assertThat(
            RecordingFiles.read(numbers, new ReadOptions(null, null, null, 250.0, warning -> {}))
                .endMillis())
        .isCloseTo(times[RR.length], within(4L));
  }

  @Test
  void aLongRunOfMissingIntervalsKeepsItsLikelyTime() throws Exception {
    Path file = write("RR~", 300, i -> i >= 100 && i < 200 ? "NaN" : "" + (790 + i % 21));
    assertThat(RecordingFiles.read(file).endMillis()).isCloseTo(300 * 800L, within(500L));
  }
}
