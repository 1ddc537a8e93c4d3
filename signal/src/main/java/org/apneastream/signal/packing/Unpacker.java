package org.apneastream.signal.packing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link Packer} wrote. It trusts its input, which is the job's own state. */
public final class Unpacker {
  private final byte[] buffer;
  private int position;

  /** Of the {@link Layout}s beyond version 1, by name. */
  private Map<String, Integer> versions = Map.of();

  /** Those of them that no type has asked for. */
  private Set<String> unread = Set.of();

  public Unpacker(byte[] buffer) {
    this.buffer = buffer;
    if (buffer.length >= Integer.BYTES && (int) Packer.BITS.get(buffer, 0) == Packer.LAYOUTS_MARK) {
      position = Integer.BYTES;
      versions = new HashMap<>();
      for (int left = integer(); left > 0; left--) {
        versions.put(text(), integer());
      }
      unread = new HashSet<>(versions.keySet());
    }
  }

  int versionOf(String layout) {
    Integer version = versions.get(layout);
    if (version == null) {
      return 1;
    }
    unread.remove(layout);
    return version;
  }

  /** Throws unless exactly the bytes have been read, in layouts that this release knows. */
  public void requireEnd(String of) {
    if (!unread.isEmpty()) {
      throw new IllegalStateException(
          "a later release stored %s with %s, which this one cannot read".formatted(of, unread));
    }
    if (!atEnd()) {
      throw new IllegalStateException(
          "%s has %s bytes, but its layout takes %s; it is corrupt, or was changed without a new version"
              .formatted(of, buffer.length, position));
    }
  }

  public long number() {
    if (position + 1 < buffer.length && (buffer[position] & buffer[position + 1]) >= 0) {
      // One byte or two, without a branch on which.
      int more = buffer[position] >> 7;
      long bits = (buffer[position] & 0x7F) | ((buffer[position + 1] << 7) & more);
      position += 1 - more;
      return (bits >>> 1) ^ -(bits & 1);
    }
    return longNumber();
  }

  private long longNumber() {
    long bits = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = buffer[position++];
      bits |= (long) (next & 0x7F) << shift;
      if (next >= 0) {
        return (bits >>> 1) ^ -(bits & 1);
      }
    }
  }

  public int integer() {
    return Math.toIntExact(number());
  }

  public boolean flag() {
    return number() != 0;
  }

  public LocalDate date() {
    return LocalDate.ofEpochDay(number());
  }

  public float real() {
    position += Float.BYTES;
    return Float.intBitsToFloat((int) Packer.BITS.get(buffer, position - Float.BYTES));
  }

  public double exact() {
    return Double.longBitsToDouble((number() << Integer.SIZE) | number());
  }

  public boolean atEnd() {
    return position == buffer.length;
  }

  public float[] reals() {
    float[] values = new float[integer()];
    for (int i = 0; i < values.length; i++) {
      values[i] = real();
    }
    return values;
  }

  public byte[] bytes() {
    int length = integer();
    position += length;
    return Arrays.copyOfRange(buffer, position - length, position);
  }

  public String text() {
    return new String(bytes(), UTF_8);
  }

  /** Returns a list that the caller may change. */
  public <T> List<T> list(Function<Unpacker, T> unpack) {
    int size = integer();
    List<T> items = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      items.add(unpack.apply(this));
    }
    return items;
  }

  public <T> @Nullable T optional(Function<Unpacker, T> unpack) {
    return flag() ? unpack.apply(this) : null;
  }
}
