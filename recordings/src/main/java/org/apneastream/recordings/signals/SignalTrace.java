package org.apneastream.recordings.signals;

import java.util.Arrays;
import org.apneastream.recordings.Trace;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.Span;
import org.jspecify.annotations.Nullable;

/** An ECG, or airflow with its SpO2, in the 16 bits of an upload. What exceeds them is clipped. */
public final class SignalTrace implements Trace {
  private final Lead lead;
  private final Signal.Scale scale;
  private final boolean airflow;
  private final @Nullable Lead spo2;

  private SignalTrace(Lead lead, boolean airflow, @Nullable Lead spo2) throws BadFileException {
    this.lead = lead;
    this.airflow = airflow;
    this.spo2 = spo2;
    scale = lead.scale();
  }

  public static Trace ecg(Lead ecg) throws BadFileException {
    return new SignalTrace(ecg, false, null);
  }

  public static Trace airflow(Lead flow, @Nullable Lead spo2) throws BadFileException {
    return new SignalTrace(flow, true, spo2);
  }

  @Override
  public long endMillis() {
    return Math.max(1, lead.signal().endMillis());
  }

  @Override
  public double hertz() {
    return lead.signal().hertz();
  }

  @Override
  public Span read(long fromMillis, long toMillis) throws BadFileException {
    Signal signal = lead.signal();
    long first = Math.min(signal.length(), Samples.indexAt(fromMillis, hertz()));
    double[] physical =
        signal.read(
            first, (int) (Math.min(signal.length(), Samples.indexAt(toMillis, hertz())) - first));
    short[] values = new short[physical.length];
    for (int i = 0; i < values.length; i++) {
      double steps = Math.rint((physical[i] - scale.zero()) / scale.step());
      values[i] =
          Double.isNaN(steps)
              ? Samples.MISSING
              : (short) Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, steps));
    }
    Samples samples =
        new Samples(fromMillis, toMillis, hertz(), (float) (lead.factor() * scale.step()), values);
    return airflow ? new AirflowSpan(samples, oximetry(fromMillis, toMillis)) : samples;
  }

  /** Days of gap would take minutes to send as missing samples. */
  @Override
  public Span readBriefly(long fromMillis, long toMillis) throws BadFileException {
    long first = Samples.indexAt(fromMillis, hertz());
    if (!lead.signal().lacks(first, Samples.indexAt(toMillis, hertz()) - first)) {
      return read(fromMillis, toMillis);
    }
    if (!airflow) {
      return new Beats(fromMillis, toMillis, new long[0]);
    }
    short[] missing =
        new short[(int) (AirflowSpan.secondFrom(toMillis) - AirflowSpan.secondFrom(fromMillis))];
    Arrays.fill(missing, Samples.MISSING);
    return new AirflowSpan(new Samples(fromMillis, toMillis, 1, 1, missing), new float[0]);
  }

  private float[] oximetry(long fromMillis, long toMillis) throws BadFileException {
    if (spo2 == null) {
      return new float[0];
    }
    Signal signal = spo2.signal();
    long first = AirflowSpan.secondFrom(fromMillis);
    float[] percent = new float[(int) (AirflowSpan.secondFrom(toMillis) - first)];
    int batch = (int) Math.max(1, 100_000 / signal.hertz());
    for (int done = 0; done < percent.length; done += batch) {
      int count = Math.min(batch, percent.length - done);
      long from = (long) ((first + done) * signal.hertz());
      long to = Math.min(signal.length(), (long) ((first + done + count) * signal.hertz()) + 1);
      double[] values = to > from ? signal.read(from, (int) (to - from)) : new double[0];
      for (int i = 0; i < count; i++) {
        long at = (long) ((first + done + i) * signal.hertz()) - from;
        double value = at < values.length ? spo2.factor() * values[(int) at] : 0;
        // Oximeters write codes such as 127 and -1 while they have no reading.
        percent[done + i] = value > 0 && value < 100.5 ? (float) Math.min(100, value) : 0;
      }
    }
    return percent;
  }
}
