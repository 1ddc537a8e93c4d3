package org.apneastream.operators.alerts;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.LiveMinutes;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.internal.base.FindingOperator;
import org.apneastream.operators.internal.base.Onward;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.operators.internal.messages.Symbols;
import org.apneastream.operators.state.Codec;
import org.apneastream.schemas.avro.Alert;
import org.apneastream.signal.episodes.EpisodeRule;
import org.apneastream.signal.episodes.Episodes;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Minutes;

/** Raises an alert for each episode of apnea or of a rhythm, while it is live. */
public final class EpisodeAlerts extends FindingOperator<Alert> {
  private final EpisodeRule rule;

  /** Absent while nothing is under way. What a recording's end leaves of it expires in a day. */
  private transient ValueState<Episodes> underWay;

  public EpisodeAlerts(EpisodeRule rule) {
    super(Onward.nowhere());
    this.rule = rule;
  }

  @Override
  protected void declare(PatientState state) {
    underWay = state.value("episodes", new Format(), Duration.ofDays(1));
    take(LiveMinutes.class, (live, context, out) -> follow(live, out));
  }

  private void follow(LiveMinutes live, Collector<Alert> out) throws IOException {
    Origin origin = live.origin();
    Episodes stored = underWay.value();
    Episodes episodes = stored == null ? new Episodes() : stored;
    for (int minute : live.motion().minutes()) {
      episodes.moved(origin.epochMinute(minute));
    }
    for (MinuteMargin verdict : live.verdicts()) {
      for (Episodes.Episode episode :
          episodes.accept(
              origin.epochMinute(verdict.minute()), verdict, live.isLive(verdict.minute()), rule)) {
        out.collect(
            new Alert(
                origin.patient(),
                origin.cohort(),
                origin.device(),
                Symbols.of(episode.sign()),
                Instant.ofEpochMilli(episode.firstMinute() * Minutes.MILLIS),
                Instant.ofEpochMilli(live.arrivalMillis()),
                rule.describe(episode)));
      }
    }
    if (!episodes.isEmpty()) {
      underWay.update(episodes);
    } else if (stored != null) {
      underWay.clear();
    }
  }

  static final class Format implements Codec<Episodes> {
    @Override
    public void pack(Episodes episodes, Packer out) {
      episodes.pack(out);
    }

    @Override
    public Episodes unpack(Unpacker in, int version) {
      return Episodes.unpack(in);
    }
  }
}
