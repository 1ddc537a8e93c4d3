package org.apneastream.recordings;

import java.nio.file.Path;
import java.util.Map;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.signals.Kind;
import org.apneastream.recordings.signals.Lead;
import org.apneastream.recordings.signals.SignalTrace;
import org.apneastream.signal.stages.Beats;
import org.jspecify.annotations.Nullable;

/**
 * What one file holds.
 *
 * @param beats null unless it lists them
 */
public record Contents(Start start, @Nullable Beats beats, Map<Kind, Lead> leads) {
  public static Contents of(Start start, Beats beats) {
    return new Contents(start, beats, Map.of());
  }

  public static Contents of(Start start, Map<Kind, Lead> leads) {
    return new Contents(start, null, leads);
  }

  /** Whether it has something to screen. */
  boolean isRecording() {
    return beats != null || leads.containsKey(Kind.ECG) || leads.containsKey(Kind.FLOW);
  }

  long endMillis() {
    return beats != null
        ? beats.endMillis()
        : leads.values().stream().mapToLong(lead -> lead.signal().endMillis()).max().orElse(0);
  }

  Recording recording(Path file) throws BadFileException {
    if (!isRecording()) {
      throw new BadFileException(
          file,
          "it has SpO2, but no ECG or airflow; name the channel with --channel, or airflow with --flow");
    }
    Lead ecg = leads.get(Kind.ECG);
    Lead flow = leads.get(Kind.FLOW);
    return new Recording(
        beats != null ? Trace.of(beats) : ecg == null ? null : SignalTrace.ecg(ecg),
        flow == null ? null : SignalTrace.airflow(flow, leads.get(Kind.SPO2)),
        start);
  }
}
