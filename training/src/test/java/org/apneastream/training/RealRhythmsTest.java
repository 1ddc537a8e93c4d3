package org.apneastream.training;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apneastream.testing.Measured.share;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.apneastream.recordings.RecordingFiles;
import org.apneastream.recordings.wfdb.WfdbRecord;
import org.apneastream.signal.models.Method;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.nights.NightSummary;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;
import org.apneastream.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which minutes of real hearts are scorable, against the cardiologists' and experts' marks. */
class RealRhythmsTest {
  private static final Method METHOD = Model.standard().method();

  @Test
  void fibrillationInShortRecordsIsUnscorable() throws Exception {
    List<Boolean> fibrillating = new ArrayList<>();
    for (Path header : RecordingFiles.in(Prerequisites.HERE.data("mitdb"))) {
      NavigableMap<Long, String> marks = rhythmByMillis(WfdbRecord.part(header, "atr"), 360);
      METHOD.margins(RecordingFiles.read(header).beats()).subList(0, 30).stream()
          .filter(minute -> mostly("(AFIB", minute, marks))
          .forEach(minute -> fibrillating.add(!minute.scorable()));
    }
    assertThat(fibrillating).hasSizeGreaterThan(120);
    assertThat(share(fibrillating, "mitdb, unscorable in fibrillation")).isGreaterThan(0.95);
  }

  @Test
  void noHolterGivesAValidNightThatIsMostlyFibrillation() throws Exception {
    List<Boolean> fibrillating = new ArrayList<>();
    List<Boolean> fluttering = new ArrayList<>();
    List<Boolean> normal = new ArrayList<>();
    for (Path header : RecordingFiles.in(Prerequisites.HERE.data("afdb"))) {
      NavigableMap<Long, String> marks = rhythmByMillis(WfdbRecord.part(header, "atr"), 250);
      List<Boolean> scoredInOtherRhythm = new ArrayList<>();
      for (MinuteMargin minute : METHOD.margins(RecordingFiles.read(header).beats())) {
        // The beat marks end a quarter of an hour before the records do.
        if (minute.quality() == Quality.GAP) {
          continue;
        }
        boolean sinus = mostly("(N", minute, marks);
        if (mostly("(AFIB", minute, marks)) {
          fibrillating.add(!minute.scorable());
        } else if (mostly("(AFL", minute, marks)) {
          fluttering.add(!minute.scorable());
        } else if (sinus) {
          normal.add(!minute.scorable());
        }
        if (minute.scorable()) {
          scoredInOtherRhythm.add(!sinus);
        }
      }
      if (scoredInOtherRhythm.size() >= NightSummary.VALID_FROM_MINUTES) {
        assertThat(share(scoredInOtherRhythm, header.getFileName() + ", scored in another rhythm"))
            .isLessThan(0.1);
      }
    }
    assertThat(fibrillating).hasSizeGreaterThan(3500);
    assertThat(share(fibrillating, "afdb, unscorable in fibrillation")).isGreaterThan(0.97);
    assertThat(share(fluttering, "afdb, unscorable in flutter")).isGreaterThan(0.25);
    assertThat(share(normal, "afdb, unscorable in normal rhythm")).isLessThan(0.12);
  }

  @Test
  void theCohortsKeepTheirNightsAndTheirApnea() throws Exception {
    List<Boolean> apneic = new ArrayList<>();
    List<Boolean> lost = new ArrayList<>();
    int valid = 0;
    for (LabelledNight night : PublicCohorts.all()) {
      List<MinuteMargin> minutes = METHOD.margins(night.beats());
      valid += NightSummary.of(minutes, Model.standard().ahi()).valid() ? 1 : 0;
      lost.addAll(noise(minutes));
      minutes.stream()
          .filter(minute -> night.apnea().getOrDefault(minute.minute(), false))
          .forEach(minute -> apneic.add(!minute.scorable()));
    }
    // Of 133, six last under four hours, and c04 and x29 are mostly irregular.
    assertThat(valid).isEqualTo(125);
    assertThat(share(apneic, "cohorts, unscorable in apnea")).isLessThan(0.02);
    assertThat(share(lost, "cohorts, not taken for a heart")).isLessThan(0.002);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nsrdb", "mmash", "fantasia"})
  void healthyHeartsAreTakenForHearts(String folder) throws Exception {
    List<Boolean> lost = new ArrayList<>();
    for (Path file : RecordingFiles.in(Prerequisites.HERE.data(folder))) {
      lost.addAll(noise(METHOD.margins(RecordingFiles.read(file).beats())));
    }
    assertThat(share(lost, folder + ", not taken for a heart")).isLessThan(0.003);
  }

  private static List<Boolean> noise(List<MinuteMargin> minutes) {
    return minutes.stream().map(minute -> minute.quality() == Quality.NOISE).toList();
  }

  private static boolean mostly(
      String rhythm, MinuteMargin minute, NavigableMap<Long, String> marks) {
    return LongStream.range(0, 60)
            .mapToObj(second -> marks.floorEntry(minute.minute() * 60_000L + second * 1000))
            .filter(mark -> mark.getValue().equals(rhythm))
            .count()
        >= 30;
  }

  /** Reads the cardiologists' rhythm marks, which the product has no use for. */
  private static NavigableMap<Long, String> rhythmByMillis(Path annotations, int hertz)
      throws IOException {
    NavigableMap<Long, String> rhythm = new TreeMap<>(Map.of(0L, ""));
    ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(annotations)).order(ByteOrder.LITTLE_ENDIAN);
    for (long ticks = 0; in.remaining() > 2; ) {
      int word = in.getChar();
      int code = word >> 10;
      ticks += code < 59 ? word & 1023 : code == 59 ? (in.getChar() << 16) | in.getChar() : 0;
      byte[] text = new byte[code == 63 ? (word + 1) & 1022 : 0];
      in.get(text);
      if (text.length > 0 && text[0] == '(') {
        rhythm.put(ticks * 1000 / hertz, new String(text, UTF_8).trim());
      }
    }
    return rhythm;
  }
}
