package org.apneastream.benchmarks.rig;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A job's samples over some time, and the rates between the first and the last. */
public record Stint(List<Sample> samples, Duration checkpointInterval) {

  /**
   * The part after the warm-up and before the backlog runs low, cut to whole checkpoint intervals
   * so that it holds a fair share of their work. The warm-up takes at most half.
   */
  public Stint steady(Duration warmUp) {
    // Subtasks run out of work at different times.
    List<Sample> busy =
        samples.stream().filter(sample -> sample.uploads() <= 0.93 * last().uploads()).toList();
    long end = busy.get(busy.size() - 1).nanos();
    long all = end - first().nanos();
    long length = all - Math.min(warmUp.toNanos(), all / 2);
    long start =
        end
            - (length < checkpointInterval.toNanos()
                ? length
                : length - length % checkpointInterval.toNanos());
    return new Stint(
        busy.stream().filter(sample -> sample.nanos() >= start).toList(), checkpointInterval);
  }

  private Sample first() {
    return samples.get(0);
  }

  public Sample last() {
    return samples.get(samples.size() - 1);
  }

  public double seconds() {
    return (last().nanos() - first().nanos()) / 1e9;
  }

  public double uploadsPerSecond() {
    return (last().uploads() - first().uploads()) / seconds();
  }

  public double microsPerUpload(Function<Sample, Duration> cpu) {
    return cpu.apply(last()).minus(cpu.apply(first())).toNanos()
        / 1e3
        / (last().uploads() - first().uploads());
  }

  /** A figure of each checkpoint that completed in this time. */
  public DoubleSummaryStatistics checkpoints(ToDoubleFunction<Sample> figure) {
    return IntStream.range(1, samples.size())
        .filter(i -> samples.get(i).checkpoints() > samples.get(i - 1).checkpoints())
        .mapToObj(samples::get)
        .mapToDouble(figure)
        .summaryStatistics();
  }
}
