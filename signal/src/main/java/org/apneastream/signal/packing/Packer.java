package org.apneastream.signal.packing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Writes values compactly, for an {@link Unpacker} to read back in the same order. */
public final class Packer {
  private byte[] buffer = new byte[256];
  private int size;

  /** Writes a zigzag varint: one byte from -64 to 63, two up to 8191. */
  public Packer number(long value) {
    reserve(10);
    long bits = (value << 1) ^ (value >> 63);
    while ((bits & ~0x7FL) != 0) {
      buffer[size++] = (byte) (bits | 0x80);
      bits >>>= 7;
    }
    buffer[size++] = (byte) bits;
    return this;
  }

  public Packer flag(boolean value) {
    return number(value ? 1 : 0);
  }

  public Packer date(LocalDate value) {
    return number(value.toEpochDay());
  }

  public Packer real(float value) {
    reserve(Float.BYTES);
    int bits = Float.floatToIntBits(value);
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      buffer[size++] = (byte) (bits >>> shift);
    }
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

  public byte[] toBytes() {
    return Arrays.copyOf(buffer, size);
  }

  private void reserve(int bytes) {
    if (size + bytes > buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.max(size + bytes, 2 * buffer.length));
    }
  }
}
