package org.apneastream.recordings.uploads;

import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apneastream.schemas.avro.Airflow;
import org.apneastream.schemas.avro.BeatSeries;
import org.apneastream.schemas.avro.CompressedEcg;
import org.apneastream.schemas.avro.DeviceMinute;
import org.apneastream.schemas.avro.DeviceScores;
import org.apneastream.schemas.avro.Ecg;
import org.apneastream.schemas.avro.EcgPoints;
import org.apneastream.schemas.avro.MinuteQuality;
import org.apneastream.signal.sampling.Measurements;
import org.apneastream.signal.sampling.Points;
import org.apneastream.signal.sampling.SparseEcg;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.ScoredMinutes;
import org.apneastream.signal.stages.Span;

/** Turns a span into an upload's payload. The job's {@code PayloadReader} turns it back. */
final class PayloadWriter {
  private PayloadWriter() {}

  static Object of(Span span) {
    return switch (span.kind()) {
      case BEATS -> beats((Beats) span);
      case SAMPLES -> ecg((Samples) span);
      case SCORED_MINUTES -> scores((ScoredMinutes) span);
      case AIRFLOW -> airflow((AirflowSpan) span);
    };
  }

  private static Ecg ecg(Samples ecg) {
    return new Ecg(ecg.hertz(), ecg.microvoltsPerUnit(), ByteBuffer.wrap(ecg.bytes()));
  }

  private static Airflow airflow(AirflowSpan airflow) {
    float[] spo2 = airflow.spo2Percent();
    return new Airflow(
        airflow.flow().hertz(),
        ByteBuffer.wrap(airflow.flow().bytes()),
        IntStream.range(0, spo2.length).mapToObj(i -> spo2[i]).toList());
  }

  private static DeviceScores scores(ScoredMinutes scored) {
    return new DeviceScores(
        scored.modelId(), scored.minutes().stream().map(PayloadWriter::minute).toList());
  }

  private static BeatSeries beats(Beats beats) {
    int[] intervals = new int[beats.count()];
    long previous = beats.startMillis();
    for (int i = 0; i < intervals.length; i++) {
      intervals[i] = Math.toIntExact(beats.timesMillis()[i] - previous);
      previous = beats.timesMillis()[i];
    }
    return new BeatSeries(
        new Unboxed(intervals),
        beats.hasAmplitudes() ? new Unboxed(beats.rsMicrovolts()) : List.of());
  }

  static Object of(Samples ecg, SparseEcg sparse) {
    if (sparse instanceof Points points) {
      int[] steps = new int[points.positions().length];
      Arrays.setAll(steps, i -> points.positions()[i] - (i == 0 ? 0 : points.positions()[i - 1]));
      int[] values = new int[steps.length];
      Arrays.setAll(values, i -> points.values()[i]);
      return new EcgPoints(
          ecg.hertz(), ecg.microvoltsPerUnit(), new Unboxed(steps), new Unboxed(values));
    }
    return new CompressedEcg(
        ecg.hertz(), ecg.microvoltsPerUnit(), new Unboxed(((Measurements) sparse).sums()));
  }

  private static DeviceMinute minute(MinuteMargin minute) {
    return new DeviceMinute(
        minute.minute(),
        MinuteQuality.valueOf(minute.quality().name()),
        minute.margin(),
        minute.hasRs() ? minute.rsScore() : null,
        minute.heartRateBpm());
  }

  /** A large fleet sends millions of beats a second. */
  private static final class Unboxed extends AbstractList<Integer> {
    private final int[] values;

    Unboxed(int[] values) {
      this.values = values;
    }

    @Override
    public Integer get(int index) {
      return values[index];
    }

    @Override
    public int size() {
      return values.length;
    }
  }
}
