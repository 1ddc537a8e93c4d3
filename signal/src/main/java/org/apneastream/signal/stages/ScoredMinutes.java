package org.apneastream.signal.stages;

import java.util.List;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** Minutes that a device has scored itself. Each begins within the span. */
public record ScoredMinutes(
    long startMillis, long endMillis, String modelId, List<MinuteMargin> minutes) implements Span {
  private static final Layout LAYOUT = new Layout("scored-minutes", 1);

  @Override
  public Kind kind() {
    return Kind.SCORED_MINUTES;
  }

  @Override
  public ScoredMinutes slice(long fromMillis, long toMillis) {
    int from = Minutes.firstFrom(fromMillis);
    int to = Minutes.firstFrom(toMillis);
    return new ScoredMinutes(
        fromMillis,
        toMillis,
        modelId,
        minutes.stream().filter(next -> next.minute() >= from && next.minute() < to).toList());
  }

  @Override
  public void pack(Packer out) {
    LAYOUT.write(out);
    MinuteMargin.packAll(minutes, out.number(startMillis).number(endMillis).text(modelId));
  }

  public static ScoredMinutes unpack(Unpacker in) {
    LAYOUT.read(in);
    return new ScoredMinutes(in.number(), in.number(), in.text(), MinuteMargin.unpackAll(in));
  }
}
