package org.apneastream.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.cohorts.Cohort;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.replayer.patients.Population;
import org.apneastream.replayer.patients.RecordedPopulation;
import org.apneastream.replayer.patients.SyntheticPopulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs benchmarks one after another, and prints their figures. */
@Command(
    name = "benchmarks/run",
    description = "Measure speed and memory. Run nothing else meanwhile.")
public final class Benchmarks implements Callable<Integer> {
  enum Name {
    KERNELS,
    CAPACITY_10MIN,
    CAPACITY_1MIN,
    FLOOR,
    SCALING,
    TEXTBOOK,
    LATENCY,
    BURST,
    ENDURANCE,
    FLEET,
    CONSOLE,
    READERS
  }

  private static final List<Name> QUICK =
      List.of(Name.CAPACITY_10MIN, Name.CAPACITY_1MIN, Name.FLOOR, Name.TEXTBOOK);
  private static final Set<Name> FULL = EnumSet.range(Name.KERNELS, Name.BURST);

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "NAME",
      description =
          "Any of ${COMPLETION-CANDIDATES}, in either case. Default: all but the last four.")
  List<Name> names = new ArrayList<>();

  @Option(
      names = "--quick",
      description =
          "The four main figures in under five minutes, from 50,000 patients and a cold JVM.")
  boolean quick;

  @Option(
      names = "--patients",
      paramLabel = "N",
      description = "For capacity and latency. Default: a million.")
  @Nullable Integer patients;

  @Option(
      names = "--dataset",
      paramLabel = "DIR",
      description =
          "Replay these recordings. Default: apnea-ecg in APNEASTREAM_DATA, or else synthetic patients.")
  @Nullable Path dataset;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "An option of Flink or the job.")
  Map<String, String> options = new HashMap<>();

  @Option(names = "--json", paramLabel = "FILE", description = "Also write the figures there.")
  @Nullable Path json;

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      defaultValue = "typical",
      description = "For the fleet benchmark. Default: typical.")
  String scenario;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private Benchmarks() {}

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmarks()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    Terminal terminal = new Terminal(spec);
    Plan plan = plan(terminal);
    Set<Name> chosen = EnumSet.copyOf(names.isEmpty() ? quick ? QUICK : FULL : names);
    Figures figures = new Figures();
    CapacityBenchmark capacity =
        new CapacityBenchmark(plan, figures, chosen.contains(Name.LATENCY));
    for (Name name : chosen) {
      switch (name) {
        case KERNELS -> {
          ScoringBenchmark.run(figures);
          BeatDetectionBenchmark.run(figures);
          AirflowBenchmark.run(figures);
        }
        case CAPACITY_10MIN, LATENCY -> capacity.tenMinutes();
        case CAPACITY_1MIN -> capacity.oneMinute();
        case FLOOR -> capacity.floor();
        case SCALING -> capacity.scaling();
        case TEXTBOOK -> TextbookBenchmark.run(plan, figures);
        case BURST -> StressBenchmarks.burst(plan, figures);
        case ENDURANCE -> StressBenchmarks.endurance(plan, figures);
        case READERS -> ReaderBenchmark.run(figures);
        case FLEET -> FleetBenchmark.run(scenario, figures);
        case CONSOLE -> ConsoleBenchmark.run(terminal, figures);
      }
      if (json != null) {
        new ObjectMapper().writerWithDefaultPrettyPrinter().writeValue(json.toFile(), figures.all);
      }
    }
    return 0;
  }

  private Plan plan(Terminal terminal) throws BadFileException {
    int size = Objects.requireNonNullElse(patients, quick ? 50_000 : 1_000_000);
    terminal.require(
        size >= 10_000 && size <= 10_000_000, "--patients must be from 10,000 to 10,000,000");
    Configuration config = new Configuration();
    if (quick) {
      config.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofSeconds(5));
    }
    options.forEach(config::setString);
    Path recordings =
        Optional.ofNullable(dataset).or(() -> PublicData.folder("apnea-ecg")).orElse(null);
    terminal.note("The beats are " + (recordings == null ? "synthetic" : "from " + recordings));
    Population population =
        recordings == null
            ? new SyntheticPopulation(1, 1, 0)
            : new RecordedPopulation(
                Cohort.read(recordings),
                ReadOptions.DEFAULT,
                fault -> terminal.note(fault.toString()));
    return new Plan(population, size, quick ? 0.04 : 1, config);
  }
}
