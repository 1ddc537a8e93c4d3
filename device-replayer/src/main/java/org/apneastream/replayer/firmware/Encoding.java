package org.apneastream.replayer.firmware;

import java.time.Duration;
import org.apneastream.signal.sampling.Sampling;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.ScoredMinutes;
import org.apneastream.signal.stages.Span;

/** How many bytes an upload takes in flash and on the air. The phone turns it into a message. */
public final class Encoding {
  /** The recording's start, the sequence number, the offset, the duration and the battery. */
  private static final int HEADER_BYTES = 16;

  private static final int ACTIVITY_BYTES = 2;

  /** An interval and an amplitude. */
  private static final int BEAT_BYTES = 4;

  /** A quality, a margin, an RS score and a heart rate. */
  private static final int SCORE_BYTES = 10;

  /** An upload of ECG ends early at a third of the flash, to leave room while it is sent. */
  private static final int MOST_ECG_BYTES = 128 * 1024;

  private Encoding() {}

  static int minutes(Span span) {
    return Minutes.firstFrom(span.endMillis()) - Minutes.firstFrom(span.startMillis());
  }

  static int bytes(Span span) {
    int minutes = minutes(span);
    return switch (span.kind()) {
      case BEATS -> bytes(Mode.BEATS, minutes, ((Beats) span).count());
      case SAMPLES -> bytes(Mode.ECG, minutes, ((Samples) span).values().length);
      case SCORED_MINUTES -> bytes(Mode.SCORES, minutes, ((ScoredMinutes) span).minutes().size());
      case AIRFLOW ->
          bytes(((AirflowSpan) span).flow()) + ((AirflowSpan) span).spo2Percent().length;
    };
  }

  /** The items are beats, samples or scored minutes. */
  public static int bytes(Mode mode, int minutes, int items) {
    int each =
        switch (mode) {
          case BEATS -> BEAT_BYTES;
          case ECG -> Short.BYTES;
          case SCORES -> SCORE_BYTES;
        };
    return HEADER_BYTES + ACTIVITY_BYTES * minutes + each * items;
  }

  /** For so many samples, events or measurements of ECG. Uniform samples take two bytes each. */
  public static int bytes(Sampling sampling, int minutes, int items) {
    return sampling == Sampling.UNIFORM
        ? bytes(Mode.ECG, minutes, items)
        : bytes(Mode.ECG, minutes, 0) + (items * sampling.bits() + 7) / Byte.SIZE;
  }

  public static long uploadMillis(Mode mode, Duration length, double ecgHertz) {
    return mode == Mode.ECG
        ? Samples.millisThatFit(MOST_ECG_BYTES, ecgHertz, length)
        : length.toMillis();
  }
}
