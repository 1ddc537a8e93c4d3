package org.apneastream.console.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apneastream.recordings.Trace;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.airflow.AirflowDetector;
import org.apneastream.signal.airflow.AirflowMethod;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Samples;

/** Airflow with its envelope and thresholds, packed for a page. */
final class FlowPlot {
  private static final int STEP_MILLIS = 300;
  private static final short NONE = Short.MIN_VALUE;

  /** The flow is drawn about its mean of the last 30 s. */
  private static final float DRIFT = STEP_MILLIS / 30_000f;

  private final long fromMillis;
  private final int points;

  /** One after the other: flow, envelope, baseline and threshold, in half the flow's units. */
  private final short[] series;

  private float mean = Float.NaN;

  private FlowPlot(long fromMillis, long toMillis) {
    this.fromMillis = fromMillis;
    points = (int) ((toMillis - fromMillis) / STEP_MILLIS) + 1;
    series = new short[4 * points];
    Arrays.fill(series, NONE);
  }

  /** Little-endian 16-bit values, gzipped, in Base64. It runs the detector as the job did. */
  static String of(
      Trace airflow, AirflowMethod method, FlowSensor sensor, long fromMillis, long toMillis)
      throws BadFileException, IOException {
    FlowPlot plot = new FlowPlot(fromMillis, toMillis);
    AirflowDetector detector = new AirflowDetector(method, sensor, plot::addEnvelope);
    for (long from = fromMillis; from < toMillis; from += Minutes.MILLIS) {
      AirflowSpan span =
          (AirflowSpan) airflow.readBriefly(from, Math.min(toMillis, from + Minutes.MILLIS));
      plot.addFlow(span.flow());
      detector.accept(span, new ArrayList<>());
    }
    detector.finish(new ArrayList<>());
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(new Samples(0, 0, 1, 1, plot.series).bytes());
    }
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }

  private void addFlow(Samples flow) {
    for (long millis = flow.startMillis(); millis < flow.endMillis(); millis += STEP_MILLIS) {
      int from = flow.position(millis);
      int to =
          Math.min(flow.values().length, Math.max(from + 1, flow.position(millis + STEP_MILLIS)));
      OptionalDouble value =
          IntStream.range(from, to)
              .map(i -> flow.values()[i])
              .filter(sample -> sample != Samples.MISSING)
              .average();
      if (value.isPresent()) {
        float level = (float) value.getAsDouble();
        mean = Float.isNaN(mean) ? level : mean + DRIFT * (level - mean);
        set(0, millis, level - mean);
      }
    }
  }

  private void addEnvelope(long millis, float envelope, float baseline, float threshold) {
    set(1, millis, envelope);
    if (baseline > 0) {
      set(2, millis, baseline);
      set(3, millis, threshold * baseline);
    }
  }

  private void set(int row, long millis, float value) {
    long point = (millis - fromMillis) / STEP_MILLIS;
    if (point >= 0 && point < points) {
      series[row * points + (int) point] =
          (short) Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, Math.round(value / 2)));
    }
  }
}
