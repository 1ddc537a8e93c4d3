package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apneastream.recordings.RecordingFiles;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sleep period of real day-long recordings. It prints the figures of docs/accuracy.md. */
class SleepPeriodITCase {
  @TempDir Path folder;

  @Test
  void screenFindsTheTimeInBedAndTakesNoMorningForANight() throws Exception {
    Path mmash = PublicData.folder("mmash");
    CommandResult.of(
            "screen",
            mmash,
            PublicData.folder("nsrdb"),
            PublicData.folder("awkward").resolve("sleep-over-noon"),
            "--out",
            folder)
        .succeeded();
    Map<String, List<Table.Row>> nights = byRecording("nights.csv");
    Map<String, List<Table.Row>> minutes = byRecording("minutes.csv");

    DoubleSummaryStatistics overlap = new DoubleSummaryStatistics();
    for (Table.Row bed :
        Table.read(mmash.resolveSibling("mmash-bedtimes.csv"), "recording").rows()) {
      String name = bed.text("recording");
      LocalTime start = RecordingFiles.read(mmash.resolve(name + ".csv")).start().time();
      BitSet inBed = new BitSet();
      inBed.set(minutesFrom(start, bed.text("in_bed")), minutesFrom(start, bed.text("out_of_bed")));
      BitSet either = (BitSet) inBed.clone();
      List<Integer> asleep =
          minutes.get(name).stream()
              .filter(row -> !row.text("quality").equals("wake"))
              .map(row -> Integer.valueOf(row.text("minute")))
              .toList();
      asleep.forEach(either::set);
      overlap.accept(asleep.stream().filter(inBed::get).count() / (double) either.cardinality());
    }
    System.out.printf(
        "Measured: overlap with time in bed %.2f, at least %.2f, in %d people%n",
        overlap.getAverage(), overlap.getMin(), overlap.getCount());
    assertThat(overlap.getAverage()).isGreaterThanOrEqualTo(0.75);

    for (Path header : RecordingFiles.in(PublicData.folder("nsrdb"))) {
      int start = RecordingFiles.read(header).start().time().toSecondOfDay() / 60;
      assertThat(nights.get(RecordingFiles.name(header)))
          .filteredOn(night -> night.text("valid").equals("true"))
          .singleElement()
          .satisfies(
              night -> {
                assertThat(start + Integer.parseInt(night.text("sleep_from_minute")))
                    .as("minutes after midnight")
                    .isBetween(20 * 60, 26 * 60);
                assertThat(night.text("sleep_found_by")).isEqualTo("heart rate and clock");
              });
    }

    assertThat(nights.get("day_sleeper"))
        .singleElement()
        .satisfies(
            night -> {
              assertThat(night.text("valid")).isEqualTo("true");
              assertThat(night.text("remark")).contains("daytime");
            });
    assertThat(byRecording("events.csv").get("day_sleeper"))
        .hasSize(179)
        .allMatch(event -> event.text("type").equals("apnea"));
  }

  private static int minutesFrom(LocalTime start, String time) {
    return Math.floorMod(Duration.between(start, LocalTime.parse(time)).toMinutes(), 24 * 60);
  }

  private Map<String, List<Table.Row>> byRecording(String file) throws BadFileException {
    return Table.read(folder.resolve(file), "recording").rows().stream()
        .collect(Collectors.groupingBy(row -> row.text("recording")));
  }
}
