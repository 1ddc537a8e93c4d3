package org.apneastream.signal.stages;

import java.util.Arrays;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * A span of breathing flow.
 *
 * @param flow in any linear unit, the same throughout a recording; its gain is not used
 * @param spo2Percent for each second that begins in the span, 0 where unknown; or empty
 */
public record AirflowSpan(Samples flow, float[] spo2Percent) implements Span {
  private static final Layout LAYOUT = new Layout("airflow-span", 1);

  /** The first of a recording's seconds that begins at or after this time. */
  public static long secondFrom(long millis) {
    return Samples.indexAt(millis, 1);
  }

  @Override
  public long startMillis() {
    return flow.startMillis();
  }

  @Override
  public long endMillis() {
    return flow.endMillis();
  }

  @Override
  public Kind kind() {
    return Kind.AIRFLOW;
  }

  @Override
  public AirflowSpan slice(long fromMillis, long toMillis) {
    return new AirflowSpan(
        flow.slice(fromMillis, toMillis),
        Arrays.copyOfRange(spo2Percent, position(fromMillis), position(toMillis)));
  }

  /** The same span, in a recording that began so much earlier. */
  public AirflowSpan shifted(long millis) {
    return new AirflowSpan(flow.shifted(millis), spo2Percent);
  }

  private int position(long millis) {
    return (int) Math.min(spo2Percent.length, secondFrom(millis) - secondFrom(startMillis()));
  }

  @Override
  public void pack(Packer out) {
    LAYOUT.write(out);
    flow.pack(out);
    out.reals(spo2Percent);
  }

  public static AirflowSpan unpack(Unpacker in) {
    LAYOUT.read(in);
    return new AirflowSpan(Samples.unpack(in), in.reals());
  }
}
