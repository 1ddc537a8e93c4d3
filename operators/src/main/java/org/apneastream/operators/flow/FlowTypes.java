package org.apneastream.operators.flow;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.CleanMinute;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Span;

/**
 * Flink's types for the flow between the stages. The stages are chained, so these records pass by
 * reference unless chaining or object reuse is turned off.
 */
public final class FlowTypes {
  public static final TypeInformation<Flow<Span>> SPANS = new OfSpans().typeOf(Flow.class);
  public static final TypeInformation<Flow<Beats>> BEATS = new OfBeats().typeOf(Flow.class);
  public static final TypeInformation<Flow<CleanMinute>> CLEAN_MINUTES =
      new OfCleanMinutes().typeOf(Flow.class);
  public static final TypeInformation<Flow<MinuteScores>> SCORES =
      new OfScores().typeOf(Flow.class);

  private FlowTypes() {}

  private abstract static class Format<T> implements Codec<Flow<T>> {
    abstract void packItem(T item, Packer out);

    abstract T unpackItem(Unpacker in);

    @Override
    public void pack(Flow<T> flow, Packer out) {
      if (flow instanceof Flow.Chunk<T> chunk) {
        chunk.stretch().pack(out.flag(true));
        out.text(chunk.step().name()).list(chunk.items(), this::packItem);
        return;
      }
      Notice.FORMAT.pack(((Flow.Passing<T>) flow).notice(), out.flag(false));
    }

    @Override
    public Flow<T> unpack(Unpacker in, int version) {
      if (in.flag()) {
        return new Flow.Chunk<>(
            Stretch.unpack(in), Step.valueOf(in.text()), in.list(this::unpackItem));
      }
      return new Flow.Passing<>(Notice.FORMAT.unpack(in, version));
    }
  }

  private static final class OfSpans extends Format<Span> {
    @Override
    void packItem(Span item, Packer out) {
      Span.packAny(item, out);
    }

    @Override
    Span unpackItem(Unpacker in) {
      return Span.unpackAny(in);
    }
  }

  private static final class OfBeats extends Format<Beats> {
    @Override
    void packItem(Beats item, Packer out) {
      item.pack(out);
    }

    @Override
    Beats unpackItem(Unpacker in) {
      return Beats.unpack(in);
    }
  }

  private static final class OfCleanMinutes extends Format<CleanMinute> {
    @Override
    void packItem(CleanMinute item, Packer out) {
      item.pack(out);
    }

    @Override
    CleanMinute unpackItem(Unpacker in) {
      return CleanMinute.unpack(in);
    }
  }

  private static final class OfScores extends Format<MinuteScores> {
    @Override
    void packItem(MinuteScores item, Packer out) {
      item.pack(out);
    }

    @Override
    MinuteScores unpackItem(Unpacker in) {
      return MinuteScores.unpack(in);
    }
  }
}
