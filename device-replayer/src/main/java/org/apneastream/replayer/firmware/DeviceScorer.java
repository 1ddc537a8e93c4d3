package org.apneastream.replayer.firmware;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.ScoredMinutes;
import org.apneastream.signal.stages.Stage;

/** Scores minutes on the device. Like the job, it starts afresh at each noon. */
final class DeviceScorer {
  private final Model model;
  private final Instant start;
  private final ZoneId zone;

  private Stage<Beats, CleanMinute> outliers;
  private Stage<CleanMinute, MinuteScores> bandEnergy;
  private Stage<MinuteScores, MinuteScores> smoothing;
  private long nightEndMillis;
  private long scoredUntilMillis;

  DeviceScorer(Model model, Instant start, ZoneId zone) {
    this.model = model;
    this.start = start;
    this.zone = zone;
    beginNight(0);
  }

  private void beginNight(long millis) {
    outliers = model.method().outliers();
    bandEnergy = model.method().bandEnergy();
    smoothing = model.method().smoothing();
    nightEndMillis = NightClock.nightEndMillis(start, zone, millis);
  }

  /** Returns the minutes that these beats complete. */
  ScoredMinutes next(Beats beats, boolean last) {
    List<MinuteMargin> minutes = new ArrayList<>();
    long from = beats.startMillis();
    while (from < beats.endMillis()) {
      // A minute at a time, so that the stages hold no more than the device could.
      long to = Math.min(beats.endMillis(), Minutes.firstFrom(from + 1) * Minutes.MILLIS);
      score(List.of(beats.slice(from, to)), to == nightEndMillis, minutes);
      if (to == nightEndMillis) {
        beginNight(to);
      }
      from = to;
    }
    long startMillis = scoredUntilMillis;
    if (last) {
      score(List.of(), true, minutes);
      scoredUntilMillis = beats.endMillis();
    } else if (!minutes.isEmpty()) {
      scoredUntilMillis = (minutes.get(minutes.size() - 1).minute() + 1) * Minutes.MILLIS;
    }
    return new ScoredMinutes(startMillis, scoredUntilMillis, model.id(), minutes);
  }

  private void score(List<Beats> beats, boolean end, List<MinuteMargin> out) {
    for (MinuteScores minute :
        smoothing.feed(bandEnergy.feed(outliers.feed(beats, end), end), end)) {
      out.add(model.method().margin(minute));
    }
  }
}
