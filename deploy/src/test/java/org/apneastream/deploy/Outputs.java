package org.apneastream.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.MinuteResults;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.Trend;
import org.jdbi.v3.core.Handle;

/** The committed output and the database, at one moment. */
final class Outputs {
  final List<Rejection> rejections;

  private final List<MinuteResults> minutes;
  private final List<Night> nights;
  private final List<Trend> trends;
  private final Map<String, List<JsonNode>> tables = new HashMap<>();

  Outputs(Site site) throws IOException {
    minutes = site.kafka.read(Topic.MINUTES, MessageFormat.MINUTE_RESULTS);
    nights = site.kafka.read(Topic.NIGHTS, MessageFormat.NIGHT);
    trends = site.kafka.read(Topic.TRENDS, MessageFormat.TREND);
    rejections = site.kafka.read(Topic.REJECTED, MessageFormat.REJECTION);
    try (Handle database = site.postgres.jdbi().open()) {
      for (String table : List.of("nights", "patients", "rejections")) {
        tables.put(table, new ArrayList<>());
        for (String row :
            database
                .createQuery("SELECT to_json(t) FROM " + table + " t")
                .mapTo(String.class)
                .list()) {
          tables.get(table).add(Http.JSON.readTree(row));
        }
      }
    }
  }

  private static <T> List<T> of(String fleet, List<T> all, Function<T, String> patient) {
    return all.stream()
        .filter(item -> String.valueOf(patient.apply(item)).startsWith(fleet + "/"))
        .toList();
  }

  private List<JsonNode> rows(String fleet, String table) {
    return of(fleet, tables.get(table), row -> row.get("patient").asText());
  }

  private Map<String, List<Night>> revisions(String fleet) {
    return of(fleet, nights, Night::getPatient).stream()
        .collect(Collectors.groupingBy(night -> night.getPatient() + " " + night.getNight()));
  }

  List<Night> latestNights(String fleet) {
    return revisions(fleet).values().stream().map(all -> all.get(all.size() - 1)).toList();
  }

  /**
   * Every upload is counted once, every night is final and stored, and no revision is missing or
   * there twice.
   */
  void assertWhole(String fleet) {
    List<Night> latest = latestNights(fleet);
    List<Rejection> rejected = of(fleet, rejections, Rejection::getPatient);
    assertThat(
            latest.stream().mapToInt(night -> night.getUploads() + night.getDuplicates()).sum()
                + rejected.size())
        .as("uploads of " + fleet)
        .isEqualTo(Traffic.UPLOADS);
    assertThat(latest).as("provisional nights").noneMatch(Night::getProvisional);
    revisions(fleet)
        .forEach(
            (night, all) -> assertCounting(night, all.stream().map(Night::getRevision).toList()));
    of(fleet, trends, Trend::getPatient).stream()
        .collect(Collectors.groupingBy(Trend::getPatient))
        .forEach(
            (patient, all) ->
                assertCounting(patient, all.stream().map(Trend::getRevision).toList()));
    Set<String> seen = new HashSet<>();
    assertThat(
            of(fleet, minutes, MinuteResults::getPatient).stream()
                .filter(message -> !seen.add(message.toString()))
                .map(Outputs::outline))
        .as("messages that the minutes topic has twice")
        .isEmpty();
    assertThat(
            rows(fleet, "nights").stream()
                .map(
                    row ->
                        tuple(
                            row.get("patient").asText(),
                            row.get("night").asText(),
                            row.get("revision").asInt())))
        .containsExactlyInAnyOrderElementsOf(
            latest.stream()
                .map(
                    night ->
                        tuple(night.getPatient(), night.getNight().toString(), night.getRevision()))
                .toList());
    assertThat(rows(fleet, "rejections")).hasSameSizeAs(rejected);
  }

  private static String outline(MinuteResults message) {
    return "%s, recording %s, night %s, minutes %s, %s, as of %s"
        .formatted(
            message.getPatient(),
            message.getRecording(),
            message.getNight(),
            message.getMinutes().stream().map(MinuteResult::getMinute).toList(),
            message.getModel(),
            message.getAsOf());
  }

  private static void assertCounting(String of, List<Integer> revisions) {
    assertThat(revisions)
        .as("revisions of " + of)
        .isEqualTo(IntStream.rangeClosed(1, revisions.size()).boxed().toList());
  }

  /** The latest revision of everything, without the fleet's name or when it was made. */
  Map<String, String> latest(String fleet) {
    Map<String, String> latest = new TreeMap<>();
    BiConsumer<String, Object> put =
        (key, value) ->
            latest.put(key.replace(fleet + "/", ""), value.toString().replace(fleet + "/", ""));
    for (MinuteResults some : of(fleet, minutes, MinuteResults::getPatient)) {
      for (MinuteResult minute : some.getMinutes()) {
        put.accept(
            "minute "
                + some.getPatient()
                + " "
                + some.getRecordingStart()
                + " "
                + minute.getMinute(),
            some.getNight() + some.getModel() + minute);
      }
    }
    for (Night night : latestNights(fleet)) {
      put.accept(
          "night " + night.getPatient() + " " + night.getNight(),
          Night.newBuilder(night).setRevision(0).setAsOf(Instant.EPOCH).build());
    }
    for (Trend trend : of(fleet, trends, Trend::getPatient)) {
      put.accept(
          "trend " + trend.getPatient(),
          Trend.newBuilder(trend).setRevision(0).setAsOf(Instant.EPOCH).build());
    }
    for (String table : List.of("nights", "patients")) {
      for (JsonNode row : rows(fleet, table)) {
        put.accept(
            table + " " + row.get("patient").asText() + " " + row.path("night").asText(),
            ((ObjectNode) row.deepCopy()).remove(List.of("revision", "as_of")));
      }
    }
    return latest;
  }

  void assertSame(String fleet, Map<String, String> undisturbed) {
    assertWhole(fleet);
    Map<String, String> latest = latest(fleet);
    assertThat(
            Stream.concat(latest.keySet().stream(), undisturbed.keySet().stream())
                .filter(key -> !Objects.equals(latest.get(key), undisturbed.get(key)))
                .limit(5)
                .map(key -> key + " is " + latest.get(key) + ", not " + undisturbed.get(key)))
        .as("what differs in " + fleet)
        .isEmpty();
  }
}
