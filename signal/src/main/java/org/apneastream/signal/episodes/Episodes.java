package org.apneastream.signal.episodes;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;

/**
 * One patient's episodes under way. Minutes count from the epoch, so a new recording continues one.
 */
public final class Episodes {
  private static final Layout LAYOUT = new Layout("episodes", 1);

  /** A run survives so many minutes without its sign. */
  private static final int LONGEST_BREAK = 2;

  /** Once announced it survives so many, so that one episode is announced once. */
  private static final int LONGEST_BREAK_ANNOUNCED = 30;

  /** Motion comes ahead of its minute's verdict by the model's look-ahead, which is less. */
  private static final int MOTION_MEMORY = 60;

  /** A run of minutes with one sign, of which {@code minutes} showed it. */
  public record Episode(
      Sign sign, long firstMinute, long lastMinute, int minutes, boolean announced) {
    private boolean isOverAt(long minute) {
      return minute - lastMinute - 1 > (announced ? LONGEST_BREAK_ANNOUNCED : LONGEST_BREAK);
    }
  }

  private final Map<Sign, Episode> open = new EnumMap<>(Sign.class);

  /** Active minutes whose verdicts are yet to come. */
  private final NavigableSet<Long> moving = new TreeSet<>();

  public void moved(long minute) {
    moving.add(minute);
  }

  /**
   * Takes the next minute, and returns the episodes to announce. An active minute shows no sign,
   * and one that is not live announces none.
   */
  public List<Episode> accept(long minute, MinuteMargin verdict, boolean live, EpisodeRule rule) {
    boolean still = !moving.remove(minute);
    moving.headSet(minute - MOTION_MEMORY).clear();
    open.values().removeIf(episode -> episode.isOverAt(minute));
    List<Episode> news = new ArrayList<>();
    for (Sign sign : Sign.values()) {
      Episode before = open.getOrDefault(sign, new Episode(sign, minute, minute - 1, 0, false));
      if (still && minute > before.lastMinute && rule.shows(sign, verdict)) {
        boolean announce =
            !before.announced && live && before.minutes + 1 >= rule.minutesNeeded(sign);
        Episode after =
            new Episode(
                sign, before.firstMinute, minute, before.minutes + 1, before.announced || announce);
        open.put(sign, after);
        if (announce) {
          news.add(after);
        }
      }
    }
    return news;
  }

  public boolean isEmpty() {
    return open.isEmpty() && moving.isEmpty();
  }

  public void pack(Packer out) {
    LAYOUT.write(out);
    out.list(
        open.values(),
        (episode, packer) ->
            packer
                .text(episode.sign.name())
                .number(episode.firstMinute)
                .number(episode.lastMinute)
                .number(episode.minutes)
                .flag(episode.announced));
    out.list(moving, (minute, packer) -> packer.number(minute));
  }

  public static Episodes unpack(Unpacker in) {
    LAYOUT.read(in);
    Episodes episodes = new Episodes();
    in.list(
            next ->
                new Episode(
                    Sign.valueOf(next.text()),
                    next.number(),
                    next.number(),
                    next.integer(),
                    next.flag()))
        .forEach(episode -> episodes.open.put(episode.sign, episode));
    episodes.moving.addAll(in.list(Unpacker::number));
    return episodes;
  }
}
