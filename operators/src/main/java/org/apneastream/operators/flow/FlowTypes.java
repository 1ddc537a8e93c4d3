package org.apneastream.operators.flow;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Span;

/**
 * Flink's types for the flow between the stages. With these, a record that is serialized holds its
 * model's whole file, so it can be shuffled or stored.
 */
public final class FlowTypes {
  public static final TypeInformation<Flow<Span>> SPANS = new OfSpans().typeOf(Flow.class);
  public static final TypeInformation<Flow<Beats>> BEATS = new OfBeats().typeOf(Flow.class);
  public static final TypeInformation<Flow<CleanMinute>> CLEAN_MINUTES =
      new OfCleanMinutes().typeOf(Flow.class);
  public static final TypeInformation<Flow<MinuteScores>> SCORES =
      new OfScores().typeOf(Flow.class);

  /**
   * The same, for an edge from each subtask to its counterpart. Records are never copied, and a
   * model's file crosses the edge only once. So they must not be changed, shuffled, sorted or
   * stored.
   */
  public static final class Forward {
    public static final TypeInformation<Flow<Span>> SPANS = of(new OfSpans());
    public static final TypeInformation<Flow<Beats>> BEATS = of(new OfBeats());
    public static final TypeInformation<Flow<CleanMinute>> CLEAN_MINUTES = of(new OfCleanMinutes());
    public static final TypeInformation<Flow<MinuteScores>> SCORES = of(new OfScores());

    private Forward() {}

    private static <T> TypeInformation<Flow<T>> of(FlowFormat<T> format) {
      return new ForwardFormat<>(format).typeOf(Flow.class);
    }
  }

  private FlowTypes() {}

  // The savepoints of other programs may name these classes.

  private static final class OfSpans extends FlowFormat<Span> {
    OfSpans() {
      super(Span::packAny, Span::unpackAny);
    }
  }

  private static final class OfBeats extends FlowFormat<Beats> {
    OfBeats() {
      super(Beats::pack, Beats::unpack);
    }
  }

  private static final class OfCleanMinutes extends FlowFormat<CleanMinute> {
    OfCleanMinutes() {
      super(CleanMinute::pack, CleanMinute::unpack);
    }
  }

  private static final class OfScores extends FlowFormat<MinuteScores> {
    OfScores() {
      super(MinuteScores::pack, MinuteScores::unpack);
    }
  }
}
