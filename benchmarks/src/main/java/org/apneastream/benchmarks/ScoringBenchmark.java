package org.apneastream.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.apneastream.benchmarks.baselines.SortedTau;
import org.apneastream.replayer.patients.SyntheticPopulation;
import org.apneastream.signal.models.Filterbank;
import org.apneastream.signal.models.Method;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.models.Surrel2018;
import org.apneastream.signal.outliers.BeatWindows;
import org.apneastream.signal.outliers.TauWindow;
import org.apneastream.signal.outliers.ThompsonTau;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Minutes;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.runner.RunnerException;

/** The scoring kernels on one thread, each over the same hours of a few hundred patients. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@BenchmarkMode(org.openjdk.jmh.annotations.Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(ScoringBenchmark.MINUTES)
public class ScoringBenchmark {
  static final int MINUTES = 120;
  private static final int PATIENTS = 200;
  private static final double TAU = Surrel2018.unfitted().tau();

  private final Method filterbank = Model.shipped(Filterbank.KIND).method();
  private final List<Beats> beats = new ArrayList<>();
  private final List<List<CleanMinute>> tachograms = new ArrayList<>();

  /** Each minute's five minutes of intervals, with none removed. */
  private final List<List<CleanMinute>> windows = new ArrayList<>();

  private int next;

  static void run(Figures figures) throws RunnerException {
    Map<String, Double> micros = Jmh.scores(ScoringBenchmark.class);
    micros.forEach((name, value) -> figures.put(name + "_us_per_minute", value));
    figures.put(
        "fast_tau_over_sorted",
        Objects.requireNonNull(micros.get("sorted_tau"))
            / Objects.requireNonNull(micros.get("fast_tau")));
  }

  @Setup
  public void invent() {
    for (int patient = 0; patient < PATIENTS; patient++) {
      Beats hours =
          new SyntheticPopulation(1, 1, 0)
              .sleep(patient, 0, new SplittableRandom(patient))
              .heart()
              .beats(0, MINUTES * Minutes.MILLIS);
      beats.add(hours);
      tachograms.add(filterbank.outliers().run(List.of(hours)));
      windows.add(new BeatWindows(new TauWindow(Double.MAX_VALUE)).run(List.of(hours)));
    }
  }

  @Benchmark
  public void fastTau(Blackhole sink) {
    windows
        .get(next++ % PATIENTS)
        .forEach(window -> sink.consume(ThompsonTau.survivors(window.rrMillis(), TAU)));
  }

  @Benchmark
  public void sortedTau(Blackhole sink) {
    windows
        .get(next++ % PATIENTS)
        .forEach(window -> sink.consume(SortedTau.survivors(window.rrMillis(), TAU)));
  }

  @Benchmark
  public List<MinuteScores> filterBank() {
    return filterbank.bandEnergy().run(tachograms.get(next++ % PATIENTS));
  }

  @Benchmark
  public List<MinuteMargin> wholeModel() {
    return filterbank.margins(beats.get(next++ % PATIENTS));
  }
}
