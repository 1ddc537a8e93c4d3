package org.apneastream.signal.nights;

import java.util.Arrays;
import java.util.List;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Minutes;

/**
 * The minutes of a recording in which the wearer was up and about.
 *
 * @param minutes ascending
 */
public record Motion(int[] minutes) {
  private static final Layout LAYOUT = new Layout("motion", 1);

  public static final Motion NONE = new Motion(new int[0]);

  /** Activity counts a minute. A turn in bed mostly stays under it. */
  private static final int ACTIVE_FROM = 50;

  /** Takes a count for each minute that begins at or after this time. */
  public static Motion of(long fromMillis, List<Integer> counts) {
    int first = Minutes.firstFrom(fromMillis);
    int[] active = new int[counts.size()];
    int found = 0;
    for (int i = 0; i < active.length; i++) {
      if (counts.get(i) >= ACTIVE_FROM) {
        active[found++] = first + i;
      }
    }
    return found == 0 ? NONE : new Motion(Arrays.copyOf(active, found));
  }

  public static Motion join(List<Motion> parts) {
    return new Motion(
        parts.stream()
            .flatMapToInt(part -> Arrays.stream(part.minutes))
            .sorted()
            .distinct()
            .toArray());
  }

  public boolean isEmpty() {
    return minutes.length == 0;
  }

  public boolean contains(int minute) {
    return Arrays.binarySearch(minutes, minute) >= 0;
  }

  /** The minutes that begin within these times. */
  public Motion slice(long fromMillis, long toMillis) {
    return isEmpty()
        ? this
        : new Motion(Arrays.copyOfRange(minutes, indexFrom(fromMillis), indexFrom(toMillis)));
  }

  private int indexFrom(long millis) {
    int index = Arrays.binarySearch(minutes, Minutes.firstFrom(millis));
    return index >= 0 ? index : -index - 1;
  }

  public void pack(Packer out) {
    LAYOUT.write(out);
    out.number(minutes.length);
    for (int i = 0; i < minutes.length; i++) {
      out.number(minutes[i] - (i == 0 ? 0L : minutes[i - 1]));
    }
  }

  public static Motion unpack(Unpacker in) {
    LAYOUT.read(in);
    int[] minutes = new int[in.integer()];
    for (int i = 0; i < minutes.length; i++) {
      minutes[i] = in.integer() + (i == 0 ? 0 : minutes[i - 1]);
    }
    return new Motion(minutes);
  }
}
