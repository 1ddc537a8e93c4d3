package org.apneastream.signal.internal.nights;

import java.util.List;
import java.util.Set;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;

/**
 * The minutes of a night that count: those of its main sleep.
 *
 * @param toMinute exclusive; equal to {@code fromMinute} if the night holds no sleep
 * @param evidence what told it from waking hours; empty if there were none
 * @param restless whether its heart rate looks more like waking than sleep all the same
 */
public record SleepPeriod(
    int fromMinute, int toMinute, Set<Evidence> evidence, boolean daytime, boolean restless) {
  /** What can show a sleep period. Messages have these names in lower case. */
  public enum Evidence {
    ACTIVITY,
    HEART_RATE,
    CLOCK
  }

  private static final Layout LAYOUT = new Layout("sleep-period", 1);

  /** Of a night that was spent awake. */
  public static final SleepPeriod NONE = new SleepPeriod(0, 0, Set.of(), false, false);

  public int minutes() {
    return toMinute - fromMinute;
  }

  public boolean contains(int minute) {
    return minute >= fromMinute && minute < toMinute;
  }

  /** The night, with all else as {@link Quality#WAKE}. */
  public List<MinuteMargin> mark(List<MinuteMargin> night) {
    return night.stream()
        .map(minute -> contains(minute.minute()) ? minute : minute.withQuality(Quality.WAKE))
        .toList();
  }

  public void pack(Packer out) {
    LAYOUT.write(out).number(fromMinute).number(toMinute);
    out.list(evidence, (kind, to) -> to.text(kind.name())).flag(daytime).flag(restless);
  }

  public static SleepPeriod unpack(Unpacker in) {
    LAYOUT.read(in);
    return new SleepPeriod(
        in.integer(),
        in.integer(),
        Set.copyOf(in.list(kind -> Evidence.valueOf(kind.text()))),
        in.flag(),
        in.flag());
  }
}
