package org.apneastream.recordings.text;

import java.nio.file.Path;
import java.util.Arrays;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;

/** Gathers a file's beats. Time is summed in whole microseconds, so that no error builds up. */
public final class BeatTimes {
  private static final int MOST_BEATS = 12_000_000;

  private final Path file;
  private long[] times = new long[1024];
  private int count;
  private long micros;

  public BeatTimes(Path file) {
    this.file = file;
  }

  /** The time of the latest beat. */
  public double millis() {
    return micros / 1000.0;
  }

  /** Adds the beat that ends an interval. The first interval begins with one at time 0. */
  public void interval(double millis) throws BadFileException {
    if (count == 0) {
      at(0);
    }
    at(millis() + millis);
  }

  /** A time that is not later than the last is passed over. */
  public void at(double millis) throws BadFileException {
    if (millis > Recording.LONGEST.toMillis() || count == MOST_BEATS) {
      throw new BadFileException(
          file,
          "the beats take more than %s days, or number over %s"
              .formatted(Recording.LONGEST.toDays(), MOST_BEATS));
    }
    micros = Math.max(micros, Math.round(1000 * millis));
    long time = (micros + 500) / 1000;
    if (count == 0 || time > times[count - 1]) {
      times = count < times.length ? times : Arrays.copyOf(times, 2 * count);
      times[count++] = time;
    }
  }

  public Beats beats() {
    // A last beat on the stroke of a minute ends that minute; it does not begin another.
    if (count > 1
        && times[count - 1] % Minutes.MILLIS == 0
        && times[count - 1] - 1 > times[count - 2]) {
      times[count - 1]--;
    }
    return new Beats(0, count == 0 ? 1 : times[count - 1] + 1, Arrays.copyOf(times, count));
  }
}
