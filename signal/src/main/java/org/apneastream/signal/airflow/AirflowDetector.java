package org.apneastream.signal.airflow;

import java.util.List;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.Span;
import org.apneastream.signal.stages.Stage;
import org.jspecify.annotations.Nullable;

/** Turns adjoining spans of airflow into minutes with their events. Any other span is a pause. */
public final class AirflowDetector implements Stage<Span, AirflowMinute> {
  /** Version 1 lacks the sensor, and all that a {@link Scoring} keeps to be aware of it. */
  private static final Layout LAYOUT = new Layout("airflow-detector", 2);

  /** A break of up to 2 s is bridged. A longer one starts the envelope and the baseline afresh. */
  private static final int LONGEST_BREAK_SAMPLES = 2 * Envelope.HERTZ;

  /** Is told of the envelope every 0.3 s, in the signal's units. */
  public interface Plot {
    /** The baseline is 0 while there is none, and the threshold is a share of it. */
    void point(long millis, float envelope, float baseline, float threshold);
  }

  private final Plot plot;
  private Scoring scoring;
  private @Nullable Scoresheet sheet;
  private @Nullable FlowRun run;
  private long endMillis;

  public AirflowDetector(AirflowMethod method, FlowSensor sensor, Plot plot) {
    scoring = Scoring.of(method, sensor);
    this.plot = plot;
  }

  public AirflowDetector(AirflowMethod method, FlowSensor sensor) {
    this(method, sensor, (millis, envelope, baseline, threshold) -> {});
  }

  /** For the flow itself. */
  public AirflowDetector(AirflowMethod method, Plot plot) {
    this(method, FlowSensor.FLOW, plot);
  }

  /** For the flow itself. */
  public AirflowDetector(AirflowMethod method) {
    this(method, FlowSensor.FLOW);
  }

  /** After a restore, the one that the stretch began with. */
  public AirflowMethod method() {
    return scoring.method();
  }

  /** The method's id, or its earlier one if an earlier release began the stretch. */
  public String methodId() {
    return scoring.id();
  }

  @Override
  public void accept(Span input, List<AirflowMinute> out) {
    if (sheet == null) {
      sheet = new Scoresheet(input.startMillis(), scoring);
    }
    for (long from = input.startMillis(); from < input.endMillis(); from = endMillis) {
      endMillis = Math.min(input.endMillis(), from + Minutes.MILLIS);
      if (input.slice(from, endMillis) instanceof AirflowSpan part) {
        sheet.oximetry.add(part.spo2Percent(), endMillis);
        add(part.flow(), sheet);
      } else {
        sheet.oximetry.add(new float[0], endMillis);
      }
      endRunBefore(endMillis / Envelope.SAMPLE_MILLIS - 1);
      sheet.settle(endMillis, false, out);
    }
  }

  private void add(Samples flow, Scoresheet to) {
    long first = Samples.indexAt(flow.startMillis(), flow.hertz());
    short[] values = flow.values();
    for (int i = 0; i < values.length; i++) {
      if (values[i] != Samples.MISSING) {
        long sample = (long) ((first + i) * Envelope.HERTZ / flow.hertz());
        endRunBefore(sample);
        if (run == null) {
          run = new FlowRun(scoring, to, plot, sample, values[i]);
        }
        run.add(sample, values[i]);
      }
    }
  }

  private void endRunBefore(long sample) {
    if (run != null && sample - run.latest() > LONGEST_BREAK_SAMPLES) {
      run.finish();
      run = null;
    }
  }

  @Override
  public void finish(List<AirflowMinute> out) {
    endRunBefore(Long.MAX_VALUE);
    if (sheet != null) {
      sheet.settle(endMillis, true, out);
    }
  }

  @Override
  public void save(Packer state) {
    LAYOUT.write(state);
    scoring.pack(state);
    state.number(endMillis).optional(sheet, Scoresheet::save).optional(run, FlowRun::save);
  }

  @Override
  public void restore(Unpacker state) {
    scoring = Scoring.unpack(state, LAYOUT.read(state));
    endMillis = state.number();
    Scoresheet restored = new Scoresheet(0, scoring);
    if (state.flag()) {
      restored.restore(state);
      sheet = restored;
    }
    if (state.flag()) {
      run = new FlowRun(scoring, restored, plot, 0, 0);
      run.restore(state);
    }
  }
}
