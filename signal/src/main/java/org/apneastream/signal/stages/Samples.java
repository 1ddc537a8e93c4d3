package org.apneastream.signal.stages;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Arrays;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** A span of one lead of ECG. A recording's sample n is taken n / hertz seconds from its start. */
public record Samples(
    long startMillis, long endMillis, double hertz, float microvoltsPerUnit, short[] values)
    implements Span {
  private static final Layout LAYOUT = new Layout("samples", 1);

  public static final short MISSING = Short.MIN_VALUE;

  /** The number of a recording's first sample at or after this time. */
  public static long indexAt(long millis, double hertz) {
    return (long) Math.ceil(millis * hertz / 1000);
  }

  /** The length, or as many seconds of it as samples at this rate take to fill the bytes. */
  public static long millisThatFit(int bytes, double hertz, Duration length) {
    return (long)
        Math.min((double) length.toMillis(), 1000 * Math.floor(bytes / (Short.BYTES * hertz)));
  }

  @Override
  public Kind kind() {
    return Kind.SAMPLES;
  }

  @Override
  public Samples slice(long fromMillis, long toMillis) {
    if (fromMillis == startMillis && toMillis == endMillis) {
      return this;
    }
    short[] part = Arrays.copyOfRange(values, position(fromMillis), position(toMillis));
    return new Samples(fromMillis, toMillis, hertz, microvoltsPerUnit, part);
  }

  /** The same samples, in a recording that began so much earlier. */
  public Samples shifted(long millis) {
    return new Samples(startMillis + millis, endMillis + millis, hertz, microvoltsPerUnit, values);
  }

  /** Index in {@link #values} of the first sample at or after this time. */
  public int position(long millis) {
    return millis >= endMillis
        ? values.length
        : (int) Math.min(values.length, indexAt(millis, hertz) - indexAt(startMillis, hertz));
  }

  /** Little-endian, as in a message. */
  public byte[] bytes() {
    ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * values.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().put(values);
    return bytes.array();
  }

  public static short[] valuesOf(ByteBuffer bytes) {
    short[] values = new short[bytes.remaining() / Short.BYTES];
    bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(values);
    return values;
  }

  @Override
  public void pack(Packer out) {
    LAYOUT.write(out);
    out.number(startMillis).number(endMillis).exact(hertz).real(microvoltsPerUnit).bytes(bytes());
  }

  public static Samples unpack(Unpacker in) {
    LAYOUT.read(in);
    return new Samples(
        in.number(), in.number(), in.exact(), in.real(), valuesOf(ByteBuffer.wrap(in.bytes())));
  }
}
