package org.apneastream.recordings.signals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apneastream.recordings.files.BadFileException;

/** Where nearly all of a signal's values lie, judged from places all over it. */
public record Spread(double low, double median, double high) {
  private static final int PLACES = 128;
  private static final int SAMPLES_A_PLACE = 512;

  public static Spread of(Signal signal) throws BadFileException {
    DoubleStream.Builder found = DoubleStream.builder();
    List<Joined.Piece> pieces = Joined.piecesOf(signal);
    long stride =
        Math.max(SAMPLES_A_PLACE, pieces.stream().mapToLong(Joined.Piece::count).sum() / PLACES);
    long next = 0;
    for (Joined.Piece piece : pieces) {
      for (; next < piece.count(); next += stride) {
        Arrays.stream(
                piece
                    .source()
                    .read(
                        piece.first() + next,
                        (int) Math.min(SAMPLES_A_PLACE, piece.count() - next)))
            .forEach(found);
      }
      next -= piece.count();
    }
    double[] sorted = found.build().filter(Double::isFinite).sorted().toArray();
    int tail = sorted.length / 500;
    return sorted.length == 0
        ? new Spread(0, 0, 0)
        : new Spread(sorted[tail], sorted[sorted.length / 2], sorted[sorted.length - 1 - tail]);
  }

  public boolean isFlat() {
    return low == high;
  }

  /** 16 bits with room to spare. The step is a power of ten, so decimals in text stay exact. */
  Signal.Scale scale() {
    double step = isFlat() ? 1 : Math.pow(10, Math.ceil(Math.log10((high - low) / 16_000)));
    return new Signal.Scale(step, step * Math.rint(median / step));
  }
}
