package org.apneastream.cli.screen;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.recordings.files.Spelling;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.signal.airflow.BreathingEvent;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.NightSummary;
import org.apneastream.signal.stages.Beats;
import org.jspecify.annotations.Nullable;

/** The result files of one run. */
final class CsvFiles implements AutoCloseable {
  private static final Map<String, String> HEADERS =
      Map.of(
          "nights.csv",
          "recording,night,monitored_minutes,scored_minutes,apnea_minutes,ahi,severity,valid,ahi_low,ahi_high,model,ahi_basis,reason,folder,warning,chance_of_15_or_more,sleep_from_minute,sleep_to_minute,sleep_found_by,therapy,remark",
          "events.csv",
          "recording,onset_s,duration_s,type",
          "minutes.csv",
          "recording,minute,label,quality,probability,rs_score",
          "beats.csv",
          "recording,time_s,rs_amplitude_uv");

  private final CsvWriter nights;
  private final CsvWriter minutes;
  private final CsvWriter events;
  private final @Nullable CsvWriter beats;

  /** Opens them at once, so that a folder that cannot be written fails before the work. */
  CsvFiles(Path folder, boolean withBeats) throws IOException {
    Files.createDirectories(folder);
    nights = open(folder, "nights.csv");
    minutes = open(folder, "minutes.csv");
    events = open(folder, "events.csv");
    beats = withBeats ? open(folder, "beats.csv") : null;
    if (!withBeats && isResult(folder.resolve("beats.csv"))) {
      Files.delete(folder.resolve("beats.csv"));
    }
  }

  private static CsvWriter open(Path folder, String name) throws IOException {
    return CsvWriter.builder()
        .lineDelimiter(LineDelimiter.LF)
        .build(folder.resolve(name))
        .writeRecord(Objects.requireNonNull(HEADERS.get(name)).split(",", -1));
  }

  /** Whether some run wrote this file. */
  static boolean isResult(Path file) {
    if (!HEADERS.containsKey(String.valueOf(file.getFileName()))) {
      return false;
    }
    byte[] start = "recording,".getBytes(UTF_8);
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(start.length), start);
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether a run into this folder would write over the file. */
  static boolean overwrites(Path folder, Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    return HEADERS.containsKey(name)
        && Files.exists(file)
        && Files.exists(folder.resolve(name))
        && Files.isSameFile(file, folder.resolve(name));
  }

  void write(Screened file, NightRow night) {
    NightSummary summary = night.summary();
    IntSummaryStatistics sleep = night.sleepMinutes(file.start());
    nights.writeRecord(
        Spelling.inert(night.recording()),
        night.night(),
        Integer.toString(summary.monitoredMinutes()),
        Integer.toString(summary.scoredMinutes()),
        Integer.toString(summary.apneaMinutes()),
        night.ahi(Ahi::estimate),
        night.severity(),
        Boolean.toString(night.valid()),
        night.ahi(Ahi::low),
        night.ahi(Ahi::high),
        night.parts().get(0).getModel(),
        night.counted() ? "counted in airflow" : "estimated from heartbeats",
        night.fault(),
        Spelling.inert(file.input().place()),
        Spelling.inert(file.warning()),
        Terminal.decimal(night.chance(), 2),
        sleep.getCount() == 0 ? "" : Integer.toString(sleep.getMin()),
        sleep.getCount() == 0 ? "" : Integer.toString(sleep.getMax()),
        night.sleepEvidence(),
        Boolean.toString(night.therapy()),
        night.remark());
  }

  void write(String recording, BreathingEvent event) {
    events.writeRecord(
        Spelling.inert(recording),
        Terminal.decimal(event.onsetMillis() / 1000.0, 1),
        Terminal.decimal(event.durationMillis() / 1000.0, 1),
        event.type());
  }

  void write(String recording, List<MinuteResult> results) {
    String name = Spelling.inert(recording);
    for (MinuteResult minute : results) {
      minutes.writeRecord(
          name,
          Integer.toString(minute.getMinute()),
          minute.getApnea() ? "A" : "N",
          minute.getQuality().name().toLowerCase(Locale.ROOT),
          Terminal.decimal(minute.getProbability(), 4),
          Terminal.decimal(minute.getRsScore(), 4));
    }
  }

  void write(String recording, Beats all) {
    String name = Spelling.inert(recording);
    for (int i = 0; beats != null && i < all.count(); i++) {
      int amplitude = all.rsMicrovolts()[i];
      beats.writeRecord(
          name,
          BigDecimal.valueOf(all.timesMillis()[i], 3).toPlainString(),
          amplitude == 0 ? "" : Integer.toString(amplitude));
    }
  }

  @Override
  public void close() throws IOException {
    try (nights;
        minutes;
        events;
        beats) {
      nights.flush();
    }
  }
}
