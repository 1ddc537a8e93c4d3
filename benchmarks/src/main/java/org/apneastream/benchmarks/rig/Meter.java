package org.apneastream.benchmarks.rig;

import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/** Holds a process's metrics, for {@link JobMain} to read. Flink creates it by name. */
public final class Meter implements MetricReporterFactory, MetricReporter {
  private static final Map<Metric, String> NAMES = new ConcurrentHashMap<>();

  /** The sum over subtasks: of an operator's as OPERATOR.NAME, of the job's by name. */
  static double sum(String name) {
    double sum = 0;
    for (Map.Entry<Metric, String> entry : NAMES.entrySet()) {
      if (entry.getValue().equals(name)) {
        if (entry.getKey() instanceof Counter counter) {
          sum += (double) counter.getCount();
        } else if (entry.getKey() instanceof Gauge<?> gauge
            && gauge.getValue() instanceof Number number) {
          sum += number.doubleValue();
        }
      }
    }
    return sum;
  }

  @Override
  public MetricReporter createMetricReporter(Properties properties) {
    return this;
  }

  @Override
  public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
    String operator = group.getAllVariables().get("<operator_name>");
    NAMES.put(metric, operator == null ? name : operator.replace("Source: ", "") + "." + name);
  }

  @Override
  public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {
    NAMES.remove(metric);
  }

  @Override
  public void open(MetricConfig config) {}

  @Override
  public void close() {}
}
