package org.apneastream.recordings;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.internal.Quantity;
import org.apneastream.recordings.signals.Kind;
import org.apneastream.recordings.signals.Lead;
import org.apneastream.recordings.signals.SignalTrace;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.FlowSensor;
import org.jspecify.annotations.Nullable;

/**
 * What one file holds.
 *
 * @param beats null unless it lists them
 * @param flowSensor what measured its airflow, if it has any
 * @param therapy whether it shows that a machine treated the patient
 */
public record Contents(
    Start start,
    @Nullable Beats beats,
    Map<Kind, Lead> leads,
    FlowSensor flowSensor,
    boolean therapy) {
  /** Of an untreated patient, with the flow itself as its airflow. */
  public Contents(Start start, @Nullable Beats beats, Map<Kind, Lead> leads) {
    this(start, beats, leads, FlowSensor.FLOW, false);
  }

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

  Recording recording(Path file, ReadOptions options) throws BadFileException {
    if (!isRecording()) {
      throw new BadFileException(file, Quantity.ONLY_OXIMETRY);
    }
    Lead ecg = leads.get(Kind.ECG);
    Lead flow = leads.get(Kind.FLOW);
    FlowSensor sensor = Objects.requireNonNullElse(options.flowSensor(), flowSensor);
    if (flowSensor == FlowSensor.THERMAL && sensor.showsHypopneas()) {
      options
          .warnings()
          .accept(file + ": its airflow is labelled as thermal, but is read as --flow-sensor says");
    }
    return new Recording(
        beats != null ? Trace.of(beats) : ecg == null ? null : SignalTrace.ecg(ecg),
        flow == null ? null : SignalTrace.airflow(flow, leads.get(Kind.SPO2)),
        start,
        sensor,
        therapy || options.therapy());
  }
}
