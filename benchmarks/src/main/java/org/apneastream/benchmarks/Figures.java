package org.apneastream.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A run's results, in order. Each is printed when it comes. */
final class Figures {
  final Map<String, Double> all = new LinkedHashMap<>();

  void put(String name, double value) {
    all.put(name, value);
    System.out.printf(Locale.ROOT, "%-50s %,15.3f%n", name, value);
  }

  static double percentile(List<Double> values, double share) {
    return values.stream().sorted().toList().get((int) Math.ceil(share * values.size()) - 1);
  }
}
