package org.apneastream.recordings.signals;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apneastream.recordings.files.BadFileException;
import org.jspecify.annotations.Nullable;

/** Pieces of signal on one clock. What lies between them is missing. */
public record Joined(double hertz, List<Piece> pieces) implements Signal {
  /** Beyond so many, a file's times are taken for broken. */
  public static final int MOST_PIECES = 200_000;

  /** So many samples of a source from its {@code first}, which lie from {@code at} on. */
  public record Piece(long at, Signal source, long first, long count) {
    public long end() {
      return at + count;
    }
  }

  /** Adds a piece at its place, or straight after the last if that has not ended there. */
  public static void append(List<Piece> pieces, long at, Signal source, long first, long count) {
    pieces.add(
        new Piece(
            Math.max(at, pieces.isEmpty() ? 0 : pieces.get(pieces.size() - 1).end()),
            source,
            first,
            count));
  }

  /** Those of a joined signal, or else the whole of it. */
  static List<Piece> piecesOf(Signal signal) {
    return signal instanceof Joined joined
        ? joined.pieces
        : List.of(new Piece(0, signal, 0, signal.length()));
  }

  @Override
  public long length() {
    return pieces.isEmpty() ? 0 : pieces.get(pieces.size() - 1).end();
  }

  @Override
  public @Nullable Scale scale() {
    Scale first = pieces.isEmpty() ? null : pieces.get(0).source.scale();
    return pieces.stream().allMatch(piece -> Objects.equals(first, piece.source.scale()))
        ? first
        : null;
  }

  @Override
  public double[] read(long first, int count) throws BadFileException {
    double[] values = new double[count];
    Arrays.fill(values, Double.NaN);
    for (int i = firstEndingAfter(first);
        i < pieces.size() && pieces.get(i).at < first + count;
        i++) {
      Piece piece = pieces.get(i);
      long from = Math.max(first, piece.at);
      double[] part =
          piece.source.read(
              piece.first + from - piece.at, (int) (Math.min(first + count, piece.end()) - from));
      System.arraycopy(part, 0, values, (int) (from - first), part.length);
    }
    return values;
  }

  @Override
  public boolean lacks(long first, long count) {
    int next = firstEndingAfter(first);
    return next == pieces.size() || pieces.get(next).at >= first + count;
  }

  private int firstEndingAfter(long sample) {
    int low = 0;
    for (int high = pieces.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (pieces.get(middle).end() > sample) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
