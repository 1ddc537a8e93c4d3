package org.apneastream.signal.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LayoutTest {
  private static final Layout FIRST = new Layout("pulse", 1);
  private static final Layout SECOND = new Layout("pulse", 2);

  /** A type as two releases have it. The second adds the oxygen. */
  private record Pulse(int bpm, int oxygen) {
    void pack(Layout layout, Packer out) {
      layout.write(out).number(bpm);
      if (layout.version() >= 2) {
        out.number(oxygen);
      }
    }

    static Pulse unpack(Layout layout, Unpacker in) {
      int version = layout.read(in);
      return new Pulse(in.integer(), version >= 2 ? in.integer() : -1);
    }
  }

  /** Embeds the type twice, between fields of its own, and knows nothing of its versions. */
  private static byte[] embedded(Layout layout) {
    return new Packer()
        .text("before")
        .list(
            List.of(new Pulse(60, 97), new Pulse(61, 96)), (pulse, out) -> pulse.pack(layout, out))
        .text("after")
        .toBytes();
  }

  private static List<Pulse> read(Layout layout, byte[] bytes) {
    Unpacker in = new Unpacker(bytes);
    assertThat(in.text()).isEqualTo("before");
    List<Pulse> pulses = in.list(next -> Pulse.unpack(layout, next));
    assertThat(in.text()).isEqualTo("after");
    in.requireEnd("the test's value");
    return pulses;
  }

  @Test
  void theFirstVersionAddsNoByte() {
    assertThat(FIRST.write(new Packer()).number(1).toBytes()).containsExactly(2);
  }

  @Test
  void anEmbeddedTypeTakesANewField() {
    assertThat(read(SECOND, embedded(FIRST))).containsExactly(new Pulse(60, -1), new Pulse(61, -1));
    assertThat(read(SECOND, embedded(SECOND)))
        .containsExactly(new Pulse(60, 97), new Pulse(61, 96));
  }

  @Test
  void aLaterVersionOrAnUnknownLayoutIsRefused() {
    assertThatThrownBy(() -> read(FIRST, embedded(SECOND)))
        .hasMessageContaining("a later release stored \"pulse\" in version 2");
    assertThatThrownBy(() -> new Unpacker(SECOND.write(new Packer()).toBytes()).requireEnd("it"))
        .hasMessageContaining("a later release stored it with [pulse]");
  }

  @Test
  void bytesThatAreLeftOverOrMissingAreRefused() {
    byte[] sound = embedded(FIRST);
    assertThatThrownBy(() -> read(FIRST, Arrays.copyOf(sound, sound.length + 1)))
        .hasMessageContaining("changed without a new version");
    Unpacker cut = new Unpacker(Arrays.copyOf(new Packer().text("abc").toBytes(), 3));
    assertThat(cut.text()).startsWith("ab");
    assertThatThrownBy(() -> cut.requireEnd("it")).hasMessageContaining("corrupt");
  }

  @Property(tries = 500, seed = "1")
  void noValueIsTakenForTheListOfLayouts(@ForAll long number, @ForAll short high) {
    float real = Float.intBitsToFloat(high << 16 | (Packer.LAYOUTS_MARK & 0xFFFF));
    float mark = Float.intBitsToFloat(Packer.LAYOUTS_MARK);
    assertThat(new Unpacker(new Packer().number(number).real(mark).toBytes()).number())
        .isEqualTo(number);
    for (float value : new float[] {real, mark}) {
      assertThat(Float.valueOf(new Unpacker(new Packer().real(value).toBytes()).real()))
          .isEqualTo(Float.valueOf(value));
    }
  }
}
