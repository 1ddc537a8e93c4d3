package org.apneastream.operators.flow;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Span;

/**
 * Flink's types for the flow between the stages. Chained operators pass these records by reference.
 * With these types, a record that is serialized holds its model's whole file, so it can go
 * anywhere.
 */
public final class FlowTypes {
  private static final FlowFormat<Span> OF_SPANS =
      new FlowFormat<>(Span.class, Span::packAny, Span::unpackAny, false);
  private static final FlowFormat<Beats> OF_BEATS =
      new FlowFormat<>(Beats.class, Beats::pack, Beats::unpack, false);
  private static final FlowFormat<CleanMinute> OF_CLEAN_MINUTES =
      new FlowFormat<>(CleanMinute.class, CleanMinute::pack, CleanMinute::unpack, false);
  private static final FlowFormat<MinuteScores> OF_SCORES =
      new FlowFormat<>(MinuteScores.class, MinuteScores::pack, MinuteScores::unpack, false);

  public static final TypeInformation<Flow<Span>> SPANS = OF_SPANS.type();
  public static final TypeInformation<Flow<Beats>> BEATS = OF_BEATS.type();
  public static final TypeInformation<Flow<CleanMinute>> CLEAN_MINUTES = OF_CLEAN_MINUTES.type();
  public static final TypeInformation<Flow<MinuteScores>> SCORES = OF_SCORES.type();

  /**
   * The same, for an edge from each subtask to its counterpart. A model's file crosses that only
   * once, so the stream must not be shuffled, sorted or stored.
   */
  public static final class Forward {
    public static final TypeInformation<Flow<Span>> SPANS = OF_SPANS.withModelsOnce().type();
    public static final TypeInformation<Flow<Beats>> BEATS = OF_BEATS.withModelsOnce().type();
    public static final TypeInformation<Flow<CleanMinute>> CLEAN_MINUTES =
        OF_CLEAN_MINUTES.withModelsOnce().type();
    public static final TypeInformation<Flow<MinuteScores>> SCORES =
        OF_SCORES.withModelsOnce().type();

    private Forward() {}
  }

  private FlowTypes() {}
}
