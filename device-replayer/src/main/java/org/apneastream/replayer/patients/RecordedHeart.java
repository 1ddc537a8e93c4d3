package org.apneastream.replayer.patients;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apneastream.recordings.Trace;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.Span;

/**
 * A part of a recording.
 *
 * @param all its beats, which for an ECG the firmware's detector has found once for all devices
 * @param offsetMillis where the part begins
 */
record RecordedHeart(Trace trace, Beats all, long offsetMillis, boolean hasOnlyAirflow)
    implements Heart {
  @Override
  public Beats beats(long fromMillis, long toMillis) {
    return all.slice(offsetMillis + fromMillis, offsetMillis + toMillis).shifted(-offsetMillis);
  }

  @Override
  public Samples ecg(long fromMillis, long toMillis) {
    if (trace.hertz() == 0) {
      return Heart.super.ecg(fromMillis, toMillis);
    }
    return ((Samples) read(fromMillis, toMillis)).shifted(-offsetMillis);
  }

  @Override
  public AirflowSpan airflow(long fromMillis, long toMillis) {
    return ((AirflowSpan) read(fromMillis, toMillis)).shifted(-offsetMillis);
  }

  private Span read(long fromMillis, long toMillis) {
    try {
      return trace.read(offsetMillis + fromMillis, offsetMillis + toMillis);
    } catch (BadFileException e) {
      throw new UncheckedIOException(new IOException(e.getMessage(), e));
    }
  }

  @Override
  public double ecgHertz() {
    return trace.hertz() == 0 ? Heart.super.ecgHertz() : trace.hertz();
  }
}
