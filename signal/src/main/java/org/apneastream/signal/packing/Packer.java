package org.apneastream.signal.packing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Writes values compactly, for an {@link Unpacker} to read back in the same order. */
public final class Packer {
  static final VarHandle BITS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  /**
   * Begins the list of layouts. No value begins so: as a number it is a padded zero, and as a real
   * it is a NaN other than the one that {@link #real} writes.
   */
  static final int LAYOUTS_MARK = 0xFFFF0080;

  private byte[] buffer = new byte[256];
  private int size;
  private @Nullable Map<String, Integer> versions;

  /** Writes a zigzag varint: one byte from -64 to 63, two up to 8191. */
  public Packer number(long value) {
    reserve(10);
    byte[] bytes = buffer;
    int at = size;
    long bits = (value << 1) ^ (value >> 63);
    if (bits >>> 14 == 0) {
      // Whether a beat takes one byte or two is a toss-up, so this does not branch on it.
      int more = (int) ((0x7F - bits) >>> 63);
      bytes[at] = (byte) (bits | (more << 7));
      bytes[at + 1] = (byte) (bits >>> 7);
      size = at + 1 + more;
      return this;
    }
    for (; (bits & ~0x7FL) != 0; bits >>>= 7) {
      bytes[at++] = (byte) (bits | 0x80);
    }
    bytes[at] = (byte) bits;
    size = at + 1;
    return this;
  }

  public Packer flag(boolean value) {
    return number(value ? 1 : 0);
  }

  public Packer date(LocalDate value) {
    return number(value.toEpochDay());
  }

  public Packer real(float value) {
    return bits(Float.floatToIntBits(value));
  }

  private Packer bits(int bits) {
    reserve(Integer.BYTES);
    BITS.set(buffer, size, bits);
    size += Integer.BYTES;
    return this;
  }

  public Packer exact(double value) {
    long bits = Double.doubleToLongBits(value);
    return number(bits >> Integer.SIZE).number(bits & 0xFFFFFFFFL);
  }

  public Packer reals(float[] values) {
    number(values.length);
    for (float value : values) {
      real(value);
    }
    return this;
  }

  public Packer bytes(byte[] value) {
    number(value.length);
    reserve(value.length);
    System.arraycopy(value, 0, buffer, size, value.length);
    size += value.length;
    return this;
  }

  public Packer text(String value) {
    return bytes(value.getBytes(UTF_8));
  }

  public <T> Packer list(Collection<T> items, BiConsumer<T, Packer> pack) {
    number(items.size());
    for (T item : items) {
      pack.accept(item, this);
    }
    return this;
  }

  public <T> Packer optional(@Nullable T item, BiConsumer<T, Packer> pack) {
    flag(item != null);
    if (item != null) {
      pack.accept(item, this);
    }
    return this;
  }

  void note(Layout layout) {
    if (versions == null) {
      versions = new LinkedHashMap<>();
    }
    Integer other = versions.putIfAbsent(layout.name(), layout.version());
    if (other != null && other != layout.version()) {
      throw new IllegalArgumentException("two layouts have the name " + layout.name());
    }
  }

  /** The values, after the list of their {@link Layout}s if there is one. */
  public byte[] toBytes() {
    if (versions == null) {
      return Arrays.copyOf(buffer, size);
    }
    Packer list =
        new Packer()
            .bits(LAYOUTS_MARK)
            .list(
                versions.entrySet(),
                (layout, out) -> out.text(layout.getKey()).number(layout.getValue()));
    byte[] bytes = Arrays.copyOf(list.buffer, list.size + size);
    System.arraycopy(buffer, 0, bytes, list.size, size);
    return bytes;
  }

  private void reserve(int bytes) {
    if (size + bytes > buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.max(size + bytes, 2 * buffer.length));
    }
  }
}
