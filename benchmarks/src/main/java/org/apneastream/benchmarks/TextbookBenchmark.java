package org.apneastream.benchmarks;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.kafka.common.TopicPartition;
import org.apneastream.benchmarks.rig.JobProcess;
import org.apneastream.benchmarks.rig.Sample;
import org.apneastream.benchmarks.rig.Stint;
import org.apneastream.benchmarks.rig.Subject;
import org.apneastream.benchmarks.rig.Testbed;
import org.apneastream.jobs.kafka.Publisher;
import org.apneastream.replayer.Simulation;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.MinuteResults;
import org.apneastream.schemas.avro.ModelRelease;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.models.Surrel2018;
import org.apneastream.signal.stages.Minutes;

/** The textbook job and ours with {@code surrel2018}, on the same ten-minute uploads. */
final class TextbookBenchmark {
  private static final int DEVICES = 1000;

  /** Ours needs so many to warm up. The textbook job is stopped early in the first. */
  private static final int NIGHTS = 9;

  private record Measurement(Stint steady, Map<String, Boolean> labels) {}

  private TextbookBenchmark() {}

  static void run(Plan plan, Figures figures) throws Exception {
    Duration longest = Duration.ofSeconds(Math.max(20, plan.scaled(95)));
    Measurement textbook = run(plan, Subject.TEXTBOOK, "rocksdb", longest, minute -> true);
    Measurement ours =
        run(plan, Subject.PRODUCT, "rocksdb", Duration.ofDays(1), textbook.labels::containsKey);
    figures.put("textbook_cpu_us_per_upload", textbook.steady.microsPerUpload(Sample::jobCpu));
    figures.put("surrel2018_cpu_us_per_upload", ours.steady.microsPerUpload(Sample::jobCpu));
    figures.put(
        "speedup_over_textbook",
        ours.steady.uploadsPerSecond() / textbook.steady.uploadsPerSecond());
    long agreed =
        textbook.labels.entrySet().stream()
            .filter(label -> label.getValue().equals(ours.labels.get(label.getKey())))
            .count();
    figures.put("textbook_minutes_compared", textbook.labels.size());
    figures.put("textbook_labels_agree_percent", 100.0 * agreed / textbook.labels.size());
    if (agreed == 0 || agreed < 0.99 * textbook.labels.size()) {
      throw new IllegalStateException("the textbook job's labels differ from ours");
    }
    if (plan.share() == 1) {
      // So few patients' windows would also fit the heap.
      Measurement onHeap =
          run(plan, Subject.TEXTBOOK, "hashmap", longest.dividedBy(2), minute -> false);
      figures.put(
          "speedup_over_textbook_on_heap",
          ours.steady.uploadsPerSecond() / onHeap.steady.uploadsPerSecond());
    }
  }

  private static Measurement run(
      Plan plan, Subject subject, String backend, Duration longest, Predicate<String> wanted)
      throws Exception {
    try (Testbed bed = new Testbed(plan.options())) {
      try (Publisher publisher = new Publisher(bed.kafka())) {
        publisher.send(new ModelRelease(LocalDate.EPOCH, Model.shipped(Surrel2018.KIND).json()));
      }
      Simulation fleet =
          plan.fleet(
              DEVICES,
              subject == Subject.TEXTBOOK ? 1 : (int) Math.max(1, plan.scaled(NIGHTS)),
              Duration.ofMinutes(10));
      // The textbook's windows lie on the clock's minutes, and ours on the recording's.
      bed.send(
          fleet,
          Instant.MAX,
          upload ->
              upload.setRecordingStart(upload.getRecordingStart().truncatedTo(ChronoUnit.MINUTES)));
      try (JobProcess job =
          bed.start(
              subject,
              new Configuration().set(StateBackendOptions.STATE_BACKEND, backend),
              Testbed.CORES)) {

        Stint steady = job.follow(bed.flush(), longest).steady(plan.warmUp());
        return new Measurement(steady, labels(bed, wanted));
      }
    }
  }

  /** Of the first night, by patient and minute of the clock. */
  private static Map<String, Boolean> labels(Testbed bed, Predicate<String> wanted)
      throws Exception {
    Map<String, Boolean> labels = new HashMap<>();
    Map<TopicPartition, Long> ends = bed.ends(Topic.MINUTES);
    try (var consumer = bed.kafka().consumer(Topic.MINUTES)) {
      while (ends.entrySet().stream()
          .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
        for (var message : consumer.poll(Duration.ofMillis(100))) {
          MinuteResults results = MessageFormat.MINUTE_RESULTS.decodeOwn(message.value());
          long start = results.getRecordingStart().toEpochMilli() / Minutes.MILLIS;
          for (MinuteResult minute : results.getMinutes()) {
            String key = results.getPatient() + " " + (start + minute.getMinute());
            if (wanted.test(key)) {
              labels.put(key, minute.getApnea());
            }
          }
        }
      }
    }
    return labels;
  }
}
