package org.apneastream.signal.internal.nights;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Quality;
import org.junit.jupiter.api.Test;

class SleepSearchTest {
  /** Spells of any quality, rate and activity, with holes between them. */
  @Property(tries = 300, seed = "1")
  void anyNightGetsAPeriodThatLiesWithinIt(
      @ForAll long seed, @ForAll boolean clock, @ForAll boolean partOfLonger) {
    Random random = new Random(seed);
    List<MinuteMargin> night = new ArrayList<>();
    BitSet active = new BitSet();
    List<Quality> qualities = List.of(Quality.values());
    int minute = 0;
    for (int spells = random.nextInt(1, 8); spells > 0; spells--) {
      minute += random.nextBoolean() ? 0 : random.nextInt(300);
      Quality quality =
          random.nextBoolean() ? Quality.OK : qualities.get(random.nextInt(qualities.size()));
      int rate = random.nextInt(4) == 0 ? 0 : random.nextInt(40, 120);
      boolean moving = random.nextInt(4) == 0;
      for (int left = random.nextInt(1, random.nextBoolean() ? 4 : 400); left > 0; left--) {
        active.set(minute, moving);
        night.add(
            new MinuteMargin(
                minute++,
                quality,
                random.nextInt(-4, 2),
                Float.NaN,
                rate == 0 ? 0 : rate + random.nextInt(4)));
      }
    }

    SleepPeriod sleep =
        SleepSearch.find(night, active, clock ? random.nextInt(1440) : null, partOfLonger);

    if (!sleep.equals(SleepPeriod.NONE)) {
      assertThat(sleep.fromMinute()).isBetween(night.get(0).minute(), sleep.toMinute() - 1);
      assertThat(sleep.toMinute()).isLessThanOrEqualTo(minute);
      assertThat(sleep.evidence().isEmpty())
          .isEqualTo(
              sleep.mark(night).equals(night) && sleep.minutes() == minute - night.get(0).minute());
    }
  }

  @Test
  void apneaKeepsTheFastHoursOfANightInItsSleep() {
    List<MinuteMargin> day = new ArrayList<>();
    for (int minute = 0; minute < 1200; minute++) {
      boolean apnea = minute >= 600 && minute < 780;
      int rate = apnea ? 69 : minute >= 780 && minute < 1050 ? 60 : 76 + minute % 2 * 3;
      day.add(
          new MinuteMargin(
              minute,
              Quality.OK,
              apnea || (minute >= 900 && minute < 1000) ? 3 : -3,
              Float.NaN,
              rate));
    }
    SleepPeriod sleep = SleepSearch.find(day, new BitSet(), null, false);
    assertThat(sleep.fromMinute()).isBetween(590, 610);
    assertThat(sleep.toMinute()).isBetween(1040, 1060);
  }
}
