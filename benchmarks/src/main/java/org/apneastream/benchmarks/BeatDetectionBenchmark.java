package org.apneastream.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.apneastream.recordings.RecordingFiles;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.replayer.patients.SyntheticPopulation;
import org.apneastream.signal.ecg.BeatDetector;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Span;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Beat detection on one thread, from samples in memory: MIT-BIH's first 30 minutes of each record,
 * at 360 Hz, or without that data a synthetic half hour at 250 Hz.
 */
@State(Scope.Thread)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 2)
public class BeatDetectionBenchmark {
  private static final Duration LENGTH = Duration.ofMinutes(30);

  private final List<Span> records = new ArrayList<>();
  private int next;

  static void run(Figures figures) throws RunnerException {
    double perSecond =
        Objects.requireNonNull(Jmh.scores(BeatDetectionBenchmark.class).get("detect"));
    figures.put(
        "beat_detection_times_real_time" + (mitBih().isPresent() ? "" : "_synthetic"),
        perSecond * LENGTH.toSeconds());
  }

  private static Optional<Path> mitBih() {
    return PublicData.folder("mitdb");
  }

  @Setup
  public void read() throws BadFileException {
    if (mitBih().isEmpty()) {
      records.add(
          new SyntheticPopulation(1, 1, 0)
              .sleep(0, 0, new SplittableRandom(1))
              .heart()
              .ecg(0, LENGTH.toMillis()));
      return;
    }
    for (Path header : RecordingFiles.in(mitBih().get())) {
      records.add(RecordingFiles.read(header).trace().read(0, LENGTH.toMillis()));
    }
  }

  @Benchmark
  public List<Beats> detect() {
    return new BeatDetector().run(List.of(records.get(next++ % records.size())));
  }
}
