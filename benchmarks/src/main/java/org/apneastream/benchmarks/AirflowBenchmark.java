package org.apneastream.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.apneastream.signal.airflow.AirflowDetector;
import org.apneastream.signal.airflow.AirflowMethod;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Samples;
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
 * The default airflow method on one thread: a night at 25 Hz, with its state packed every ten
 * minutes.
 */
@State(Scope.Thread)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class AirflowBenchmark {
  private static final int HERTZ = 25;
  private static final int SECONDS = 8 * 3600;

  private final List<Span> uploads = new ArrayList<>();

  static void run(Figures figures) throws RunnerException {
    figures.put(
        "airflow_times_real_time",
        SECONDS * Objects.requireNonNull(Jmh.scores(AirflowBenchmark.class).get("detect")));
  }

  /** An apnea of 20 s in every two minutes. */
  @Setup
  public void invent() {
    Random random = new Random(1);
    short[] flow = new short[HERTZ * SECONDS];
    for (int i = 0; i < flow.length; i++) {
      flow[i] =
          (short)
              ((i / HERTZ % 120 < 100 ? 1000 : 30) * Math.sin(1.6 * i / HERTZ)
                  + 20 * random.nextGaussian());
    }
    float[] spo2 = new float[SECONDS];
    Arrays.fill(spo2, 96);
    AirflowSpan night = new AirflowSpan(new Samples(0, 1000L * SECONDS, HERTZ, 1, flow), spo2);
    for (long from = 0; from < night.endMillis(); from += 10 * Minutes.MILLIS) {
      uploads.add(night.slice(from, from + 10 * Minutes.MILLIS));
    }
  }

  @Benchmark
  public List<AirflowMinute> detect() {
    List<AirflowMinute> minutes = new ArrayList<>();
    AirflowDetector detector = new AirflowDetector(AirflowMethod.DEFAULT);
    for (Span upload : uploads) {
      detector.accept(upload, minutes);
      Packer state = new Packer();
      detector.save(state);
      detector = new AirflowDetector(AirflowMethod.DEFAULT);
      detector.restore(new Unpacker(state.toBytes()));
    }
    return minutes;
  }
}
