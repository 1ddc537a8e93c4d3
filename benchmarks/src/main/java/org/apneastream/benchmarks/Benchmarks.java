package org.apneastream.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apneastream.cli.terminal.Terminal;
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
    BEATS,
    FLEET,
    CONSOLE
  }

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "NAME", description = "beats, fleet or console. Default: all.")
  List<Name> names = new ArrayList<>();

  @Option(names = "--json", paramLabel = "FILE", description = "Also write the figures there.")
  @Nullable Path json;

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      defaultValue = "typical",
      description = "The fleet's. Default: typical.")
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
    Map<String, Double> figures = new LinkedHashMap<>();
    for (Name name : names.isEmpty() ? List.of(Name.values()) : names) {
      Map<String, Double> own =
          switch (name) {
            case BEATS -> BeatDetectionBenchmark.run();
            case FLEET -> FleetBenchmark.run(scenario);
            case CONSOLE -> ConsoleBenchmark.run(new Terminal(spec));
          };
      own.forEach(
          (figure, value) -> System.out.printf(Locale.ROOT, "%-50s %,12.1f%n", figure, value));
      figures.putAll(own);
    }
    if (json != null) {
      new ObjectMapper().writerWithDefaultPrettyPrinter().writeValue(json.toFile(), figures);
    }
    return 0;
  }
}
