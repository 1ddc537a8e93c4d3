package org.apneastream.benchmarks;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH. */
final class Jmh {
  private Jmh() {}

  /** By each benchmark method's name, in snake case. */
  static Map<String, Double> scores(Class<?> benchmarks) throws RunnerException {
    Map<String, Double> scores = new LinkedHashMap<>();
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .include(benchmarks.getName())
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run()) {
      scores.put(
          result
              .getPrimaryResult()
              .getLabel()
              .replaceAll("([A-Z])", "_$1")
              .toLowerCase(Locale.ROOT),
          result.getPrimaryResult().getScore());
    }
    return scores;
  }
}
