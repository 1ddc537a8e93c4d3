package org.apneastream.signal.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PackerTest {
  @Property(tries = 300, seed = "1")
  void numbersOfEveryWidthAreZigzagVarints(@ForAll long seed) {
    Random random = new Random(seed);
    long[] values =
        LongStream.generate(() -> random.nextLong() >> random.nextInt(64))
            .limit(random.nextInt(1, 200))
            .toArray();
    Packer packer = new Packer();
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    for (long value : values) {
      packer.number(value);
      long rest = value >= 0 ? 2 * value : -2 * value - 1;
      for (; Long.compareUnsigned(rest, 128) >= 0; rest = Long.divideUnsigned(rest, 128)) {
        expected.write(128 + (int) Long.remainderUnsigned(rest, 128));
      }
      expected.write((int) rest);
    }

    assertThat(packer.toBytes()).isEqualTo(expected.toByteArray());
    Unpacker in = new Unpacker(expected.toByteArray());
    assertThat(LongStream.generate(in::number).limit(values.length).toArray()).isEqualTo(values);
    assertThat(in.atEnd()).isTrue();
  }

  @Test
  void aRealIsLittleEndian() {
    byte[] one = {0, 0, (byte) 0x80, 0x3F};
    assertThat(new Packer().real(1).toBytes()).isEqualTo(one);
    assertThat(new Unpacker(one).real()).isEqualTo(1);
  }
}
