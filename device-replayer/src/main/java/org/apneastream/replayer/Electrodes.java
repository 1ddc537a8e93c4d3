package org.apneastream.replayer;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apneastream.replayer.patients.Wearer;
import org.apneastream.replayer.scenario.Episodes;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.replayer.scenario.Setting;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.Span;

/** What a device senses of its wearer: the heart, except while a lead is off. */
final class Electrodes {
  private final Episodes leadOffs;

  Electrodes(Scenario scenario, long startMillis, SplittableRandom random) {
    leadOffs =
        new Episodes(
            scenario.get(Setting.LEAD_OFFS_PER_DAY),
            scenario.get(Setting.LEAD_OFF_MINUTES) * Minutes.MILLIS,
            startMillis,
            random);
  }

  /** Takes epoch times within the spell. The span's own count from {@code originMillis}. */
  Span sense(
      Wearer.Spell spell,
      long from,
      long to,
      long originMillis,
      boolean ecg,
      SplittableRandom random) {
    long start = spell.startMillis();
    if (spell.heart().hasOnlyAirflow()) {
      return spell.heart().airflow(from - start, to - start).shifted(start - originMillis);
    }
    Span span =
        ecg
            ? spell.heart().ecg(from - start, to - start).shifted(start - originMillis)
            : spell.heart().beats(from - start, to - start).shifted(start - originMillis);
    for (long time = from; time < to; time = leadOffs.endMillis()) {
      long off = Math.max(time, leadOffs.startOfNext(time, random));
      if (off < to) {
        span = blank(span, off - originMillis, Math.min(to, leadOffs.endMillis()) - originMillis);
      }
    }
    return span;
  }

  /** An open lead drives the amplifier to the end of its range. */
  private static Span blank(Span span, long fromMillis, long toMillis) {
    if (span instanceof Samples ecg) {
      Arrays.fill(ecg.values(), ecg.position(fromMillis), ecg.position(toMillis), Short.MAX_VALUE);
      return ecg;
    }
    Beats beats = (Beats) span;
    return beats
        .slice(beats.startMillis(), fromMillis)
        .followedBy(beats.slice(toMillis, beats.endMillis()));
  }
}
