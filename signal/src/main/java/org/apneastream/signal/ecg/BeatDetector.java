package org.apneastream.signal.ecg;

import java.util.List;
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
  private @Nullable Lead lead;

  @Override
  public void accept(Span input, List<Beats> out) {
    if (!(input instanceof Samples samples)) {
      finish(out);
      out.add((Beats) input);
      return;
    }
    if (lead == null || !lead.goesOnWith(samples)) {
      finish(out);
      lead = new Lead(samples.hertz(), samples.microvoltsPerUnit(), samples.startMillis());
    }
    Beats settled = lead.add(samples);
    if (settled.endMillis() > settled.startMillis()) {
      out.add(settled);
    }
  }

  @Override
  public void finish(List<Beats> out) {
    if (lead != null) {
      out.add(lead.finish());
      lead = null;
    }
  }

  @Override
  public void save(Packer state) {
    if (lead != null) {
      lead.pack(state);
    }
  }

  @Override
  public void restore(Unpacker state) {
    lead = state.atEnd() ? null : Lead.unpack(state);
  }
}
