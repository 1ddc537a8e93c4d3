package org.apneastream.recordings.signals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.internal.Series;
import org.apneastream.recordings.internal.Waveforms;

/** Judges what a signal is from excerpts all over it. */
final class Excerpts {
  private static final int PLACES = 40;

  /** Electrodes come off and patients stop breathing, so this share of the excerpts is enough. */
  private static final double LEAST_SHARE = 0.2;

  private Excerpts() {}

  /** A signal that is flat, or too short to judge, may be anything: it gives no result. */
  static boolean couldBe(Kind kind, Signal signal) throws BadFileException {
    List<double[]> moving =
        of(signal, secondsFor(kind)).stream()
            .filter(values -> Arrays.stream(values).anyMatch(value -> value != values[0]))
            .toList();
    return moving.stream().filter(values -> shows(kind, values, signal.hertz())).count()
        >= LEAST_SHARE * moving.size();
  }

  /** How much of the signal shows an ECG or breathing, from 0 to 1. */
  static double share(Kind kind, Signal signal) throws BadFileException {
    return of(signal, secondsFor(kind)).stream()
        .mapToInt(values -> shows(kind, values, signal.hertz()) ? 1 : 0)
        .average()
        .orElse(0);
  }

  /** Whether a tenth of it lies at a CPAP machine's pressures, which begin at 4 cmH2O. */
  static boolean holdsPressure(Signal signal) throws BadFileException {
    return of(signal, 10).stream()
            .mapToDouble(values -> Series.quantile(values, 0.5))
            .map(level -> level >= 3.5 && level <= 30 ? 1 : 0)
            .average()
            .orElse(0)
        >= 0.1;
  }

  private static int secondsFor(Kind kind) {
    return kind == Kind.ECG ? Waveforms.ECG_SECONDS : Waveforms.BREATHING_SECONDS;
  }

  private static boolean shows(Kind kind, double[] values, double hertz) {
    return kind == Kind.ECG ? Waveforms.isEcg(values, hertz) : Waveforms.isBreathing(values, hertz);
  }

  /** Without the missing samples, and without the excerpts that are mostly missing. */
  private static List<double[]> of(Signal signal, int seconds) throws BadFileException {
    List<Joined.Piece> pieces = Joined.piecesOf(signal);
    int count = (int) Math.max(1, Math.min(1 << 20, Math.round(seconds * signal.hertz())));
    long stride = Math.max(count, pieces.stream().mapToLong(Joined.Piece::count).sum() / PLACES);
    List<double[]> excerpts = new ArrayList<>();
    long next = 0;
    for (Joined.Piece piece : pieces) {
      for (; next < piece.count() && piece.at() + next + count <= signal.length(); next += stride) {
        double[] values =
            Arrays.stream(signal.read(piece.at() + next, count)).filter(Double::isFinite).toArray();
        if (2 * values.length > count) {
          excerpts.add(values);
        }
      }
      next = Math.max(0, next - piece.count());
    }
    return excerpts;
  }
}
