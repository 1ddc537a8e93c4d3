package org.apneastream.recordings;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.uploads.Sender;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.FlowSensorKind;
import org.apneastream.schemas.avro.RecordingSetup;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.ecg.BeatDetector;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.FlowSensor;
import org.jspecify.annotations.Nullable;

/**
 * What was recorded from one start: heartbeats or ECG, airflow, or both.
 *
 * @param heart from time 0 to its end, and never empty
 * @param airflow likewise
 * @param therapy whether a machine that treats apnea made it
 */
public record Recording(
    @Nullable Trace heart,
    @Nullable Trace airflow,
    Start start,
    FlowSensor flowSensor,
    boolean therapy) {
  /** Longer than the INYU's battery lasts. */
  public static final Duration LONGEST = Duration.ofDays(62);

  public static final String AIRFLOW_SUFFIX = " airflow";

  /** Of an untreated patient, with the flow itself as its airflow. */
  public Recording(@Nullable Trace heart, @Nullable Trace airflow, Start start) {
    this(heart, airflow, start, FlowSensor.FLOW, false);
  }

  /** The heart's, or else the airflow's. */
  public Trace trace() {
    return Objects.requireNonNull(heart == null ? airflow : heart);
  }

  /** Those that the file lists, or that the detector finds in its ECG; none with airflow alone. */
  public Beats beats() throws BadFileException {
    if (heart == null) {
      return new Beats(0, trace().endMillis(), new long[0]);
    }
    BeatDetector detector = new BeatDetector();
    List<Beats> found = new ArrayList<>();
    heart.forEachSpan(span -> detector.accept(span, found));
    detector.finish(found);
    return Beats.join(found);
  }

  public long endMillis() {
    return Math.max(trace().endMillis(), airflow == null ? 0 : airflow.endMillis());
  }

  /** The airflow goes as a recording of its own, whose name ends in {@link #AIRFLOW_SUFFIX}. */
  public void forEachUpload(Sender sender, Consumer<Upload> action) throws BadFileException {
    if (heart != null) {
      send(heart, sender, action);
    }
    if (airflow != null) {
      send(
          airflow,
          new Sender(
              sender.patient(),
              sender.cohort(),
              sender.site(),
              sender.device(),
              sender.recording() + AIRFLOW_SUFFIX,
              sender.start(),
              sender.zone()),
          action);
    }
  }

  /**
   * The same uploads, with how the recording was made.
   *
   * @param timeOfDayKnown whether the sender's start is the true one
   */
  public void forEachUpload(
      Sender sender, boolean timeOfDayKnown, Consumer<WithAdditions<Upload>> action)
      throws BadFileException {
    RecordingSetup setup =
        new RecordingSetup(timeOfDayKnown, FlowSensorKind.valueOf(flowSensor.name()), therapy);
    forEachUpload(sender, upload -> action.accept(WithAdditions.of(upload).with(setup)));
  }

  private static void send(Trace trace, Sender sender, Consumer<Upload> action)
      throws BadFileException {
    AtomicInteger sequence = new AtomicInteger();
    trace.forEachSpan(
        span ->
            action.accept(
                sender.upload(
                    sequence.getAndIncrement(), span, span.endMillis() == trace.endMillis())));
  }
}
