package org.apneastream.signal.ecg;

import java.util.List;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.Span;
import org.apneastream.signal.stages.Stage;
import org.jspecify.annotations.Nullable;

/**
 * Turns adjoining spans of ECG into adjoining spans of beats, in the steps of the INYU's firmware
 * (Surrel et al. 2018, section II-B). Spans that are beats already pass through.
 */
public final class BeatDetector implements Stage<Span, Beats> {
  private static final Layout LAYOUT = new Layout("beat-detector", 1);

  private @Nullable WindowedDetection detection;

  @Override
  public void accept(Span input, List<Beats> out) {
    if (!(input instanceof Samples samples)) {
      finish(out);
      out.add((Beats) input);
      return;
    }
    if (detection == null || !detection.goesOnWith(samples)) {
      finish(out);
      detection =
          new WindowedDetection(
              samples.hertz(), samples.microvoltsPerUnit(), samples.startMillis());
    }
    Beats settled = detection.add(samples);
    if (settled.endMillis() > settled.startMillis()) {
      out.add(settled);
    }
  }

  @Override
  public void finish(List<Beats> out) {
    if (detection != null) {
      out.add(detection.finish());
      detection = null;
    }
  }

  @Override
  public void save(Packer state) {
    if (detection != null) {
      detection.pack(LAYOUT.write(state));
    }
  }

  @Override
  public void restore(Unpacker state) {
    LAYOUT.read(state);
    detection = state.atEnd() ? null : WindowedDetection.unpack(state);
  }
}
