package org.apneastream.cli.services;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apneastream.jobs.FlinkDefaults;

/** Stores the numbers from 0 on, with the product's state backend and in a home, as up does. */
final class CountingJob {
  /** A number, and how many the state held when it came. They are equal if none was lost. */
  record Sighting(long number, long stored) {}

  private static final int NUMBERS_A_RUN = 30;
  private static final Queue<Sighting> SIGHTINGS = new ConcurrentLinkedQueue<>();

  private CountingJob() {}

  /** Resumes for a few numbers, stops with a checkpoint, and returns the first that it saw. */
  static Sighting run(Path folder, Map<String, String> options) throws Exception {
    try (Home home = Home.claim(folder)) {
      return run(home, HomeCheckpoints.open(home), options);
    }
  }

  static Sighting run(Home home, HomeCheckpoints checkpoints, Map<String, String> options)
      throws Exception {
    Configuration config =
        FlinkDefaults.streaming()
            .set(CoreOptions.DEFAULT_PARALLELISM, 1)
            .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofDays(1));
    config.addAll(Configuration.fromMap(options));
    SIGHTINGS.clear();
    try (RunningJob job = RunningJob.start(home, checkpoints, config, CountingJob::addTo)) {
      await()
          .atMost(Duration.ofSeconds(60))
          .pollInterval(Duration.ofMillis(20))
          .until(() -> SIGHTINGS.size() >= NUMBERS_A_RUN && job.healthy());
    }
    return SIGHTINGS.element();
  }

  private static void addTo(StreamExecutionEnvironment env) {
    env.setBufferTimeout(5)
        .fromSequence(0, Long.MAX_VALUE - 1)
        .map(
            number -> {
              Thread.sleep(2);
              return number;
            })
        .keyBy(number -> 0)
        .map(new Storing())
        .sinkTo(new DiscardingSink<>());
  }

  private static final class Storing extends RichMapFunction<Long, Long> {
    private static final long serialVersionUID = 1;

    private transient MapState<Long, byte[]> numbers;

    @Override
    public void open(OpenContext context) {
      numbers =
          getRuntimeContext()
              .getMapState(new MapStateDescriptor<>("numbers", Long.class, byte[].class));
    }

    @Override
    public Long map(Long number) throws Exception {
      long stored = 0;
      for (Long unused : numbers.keys()) {
        stored++;
      }
      SIGHTINGS.add(new Sighting(number, stored));
      // Flink keeps up to 20 kB within the metadata. A run's numbers must fill a file of their own.
      byte[] ballast = new byte[1024];
      new Random(number).nextBytes(ballast);
      numbers.put(number, ballast);
      return number;
    }
  }
}
