package org.apneastream.operators.alerts;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.Erase;
import org.apneastream.operators.flow.Finding;
import org.apneastream.operators.flow.LiveMinutes;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.state.Codec;
import org.apneastream.operators.state.Lifetimes;
import org.apneastream.schemas.avro.Alert;
import org.apneastream.schemas.avro.AlertKind;
import org.apneastream.signal.episodes.EpisodeRule;
import org.apneastream.signal.episodes.Episodes;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Minutes;

/** Raises an alert for each episode of apnea or of a rhythm, while it is live. */
public final class EpisodeAlerts extends KeyedProcessFunction<String, Finding, Alert> {
  private final EpisodeRule rule;

  /** Absent while nothing is under way. What a recording's end leaves of it expires in a day. */
  private transient ValueState<Episodes> state;

  public EpisodeAlerts(EpisodeRule rule) {
    this.rule = rule;
  }

  @Override
  public void open(OpenContext context) {
    state =
        getRuntimeContext()
            .getState(
                Lifetimes.expiring(
                    new ValueStateDescriptor<>("episodes", new Format().serializer()),
                    Duration.ofDays(1)));
  }

  @Override
  public void processElement(Finding finding, Context context, Collector<Alert> out)
      throws Exception {
    if (finding instanceof LiveMinutes live) {
      follow(live, out);
    } else if (finding instanceof Erase) {
      state.clear();
    }
  }

  private void follow(LiveMinutes live, Collector<Alert> out) throws IOException {
    Origin origin = live.origin();
    Episodes stored = state.value();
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
                AlertKind.valueOf(episode.sign().name()),
                Instant.ofEpochMilli(episode.firstMinute() * Minutes.MILLIS),
                Instant.ofEpochMilli(live.arrivalMillis()),
                rule.describe(episode)));
      }
    }
    if (!episodes.isEmpty()) {
      state.update(episodes);
    } else if (stored != null) {
      state.clear();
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
