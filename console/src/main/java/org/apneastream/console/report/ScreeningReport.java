package org.apneastream.console.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apneastream.console.http.Json;
import org.apneastream.console.pages.PageRoutes;
import org.apneastream.recordings.Trace;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.AhiBasis;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.NightEvent;
import org.apneastream.schemas.avro.NightSleep;
import org.apneastream.schemas.avro.NightStanding;
import org.apneastream.signal.airflow.AirflowMethod;
import org.apneastream.signal.basics.Resources;
import org.apneastream.signal.internal.nights.Cause;
import org.apneastream.signal.internal.nights.Chance;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.Minutes;
import org.jspecify.annotations.Nullable;

/** Writes report.html, a night at a time. */
public final class ScreeningReport implements AutoCloseable {
  public static final String FILE = "report.html";

  private static final List<String> MODULES =
      List.of("uplot", "dom", "api", "words", "charts", "tables", "timeline", "nightview");

  /**
   * A night of a file.
   *
   * @param fault why it is not valid; empty if it is
   * @param warning on its files; may be empty
   * @param clockKnown whether the file says when it began
   * @param recordingStart when the file's time 0 is, on the night's clock
   */
  public record Entry(
      String recording,
      String name,
      WithAdditions<Night> night,
      String fault,
      String warning,
      boolean clockKnown,
      Instant recordingStart) {}

  private final Writer out;
  private final AirflowMethod method;

  public ScreeningReport(Path file, AirflowMethod method) throws IOException {
    this.method = method;
    ObjectNode imports = Json.MAPPER.createObjectNode();
    for (String module : MODULES) {
      imports.put(module + ".js", script(PageRoutes.asset(module + ".js").orElseThrow()));
    }
    imports.put("report.js", script(Resources.text(ScreeningReport.class, "report.js")));
    out = Files.newBufferedWriter(file);
    out.write(
        Resources.text(ScreeningReport.class, "report.html")
            .replace(
                "/*STYLE*/",
                PageRoutes.asset("uplot.css").orElseThrow()
                    + PageRoutes.asset("console.css").orElseThrow())
            .replace("/*POPULATION*/", Chance.POPULATION)
            .replace("/*IMPORTS*/", imports.toString()));
  }

  /** A module in a data URL can import others only through the import map. */
  private static String script(String source) {
    return "data:text/javascript;charset=utf-8;base64,"
        + Base64.getEncoder().encodeToString(source.replace("from './", "from '").getBytes(UTF_8));
  }

  public void add(Entry entry, @Nullable Trace airflow, FlowSensor sensor)
      throws IOException, BadFileException {
    Night night = entry.night.message();
    ObjectNode json =
        Json.MAPPER
            .createObjectNode()
            .put("recording", entry.recording)
            .put("name", entry.name)
            .put("fault", entry.fault)
            .put("warning", entry.warning)
            .put("labels", night.getLabels())
            .put("qualities", night.getQualities());
    ObjectNode summary = json.putObject("summary");
    summary
        .put("start", (entry.clockKnown ? night.getStart() : Instant.EPOCH).toString())
        .put("timeZone", "UTC")
        .put("valid", night.getValid())
        .put("ahi", night.getAhi())
        .put("ahiLow", night.getAhiLow())
        .put("ahiHigh", night.getAhiHigh())
        .put(
            "severity",
            night.getSeverity() == null
                ? null
                : night.getSeverity().name().toLowerCase(Locale.ROOT))
        .put("basis", night.getBasis().name().toLowerCase(Locale.ROOT))
        .put("model", night.getModel())
        .put("monitoredMinutes", night.getMonitoredMinutes())
        .put("scoredMinutes", night.getScoredMinutes())
        .put("apneaMinutes", night.getApneaMinutes());
    summary.put("onTherapy", false);
    entry.night.ownAddition(NightStanding.class).ifPresent(standing -> add(standing, summary));
    entry.night.ownAddition(NightSleep.class).ifPresent(sleep -> add(sleep, summary));
    addBytes(json.putArray("probabilitiesPercent"), night.getProbabilitiesPercent());
    addBytes(json.putArray("heartRatesBpm"), night.getHeartRatesBpm());
    ArrayNode events = json.putArray("events");
    for (NightEvent event : night.getEvents()) {
      events
          .addObject()
          .put("onsetMillis", event.getOnsetMillis())
          .put("durationMillis", event.getDurationMillis())
          .put("apnea", event.getApnea());
    }
    if (airflow != null && night.getBasis() == AhiBasis.AIRFLOW) {
      long zero = Duration.between(entry.recordingStart, night.getStart()).toMillis();
      long from = Minutes.firstFrom(zero) * Minutes.MILLIS;
      long to = Math.min(airflow.endMillis(), from + night.getLabels().length() * Minutes.MILLIS);
      json.put("flowFromMillis", from - zero)
          .put("flow", FlowPlot.of(airflow, method, sensor, from, Math.max(from, to)));
    }
    write("night", json);
  }

  private static void add(NightStanding standing, ObjectNode summary) {
    summary
        .put("cause", standing.getCause())
        .put("remark", standing.getRemark())
        .put("nextStep", Cause.ofCode(standing.getCause()).map(Cause::nextStep).orElse(null))
        .put("onTherapy", standing.getTherapy())
        .put("chance", standing.getTherapy() ? null : standing.getChance());
  }

  private static void add(NightSleep sleep, ObjectNode summary) {
    summary
        .put("sleepFromMinute", sleep.getFromMinute())
        .put("sleepToMinute", sleep.getToMinute())
        .put("daytimeSleep", sleep.getDaytime());
    sleep.getEvidence().forEach(summary.putArray("sleepEvidence")::add);
  }

  /** Lines on files that were refused, passed over, joined or read in part. */
  public void remark(List<String> lines) throws IOException {
    write("remarks", Json.MAPPER.valueToTree(lines));
  }

  /**
   * The names come from users' files, and without a less-than sign none can end the script element.
   */
  private void write(String kind, JsonNode json) throws IOException {
    out.write(
        "<script type=\"application/json\" class=\"%s\">%s</script>\n"
            .formatted(kind, json.toString().replace("<", "\\u003c")));
  }

  private static void addBytes(ArrayNode to, ByteBuffer bytes) {
    IntStream.range(bytes.position(), bytes.limit())
        .forEach(i -> to.add(Byte.toUnsignedInt(bytes.get(i))));
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
