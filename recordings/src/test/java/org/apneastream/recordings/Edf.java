package org.apneastream.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.apneastream.signal.stages.Samples;

/** Writes an EDF file of one signal in µV, with records of 1 s. */
final class Edf {
  private Edf() {}

  static byte[] of(
      String label, String patient, String start, int records, int hertz, short[] values) {
    String header =
        "%-8s%-80s%-80s%-16s%-8s%-44s%-8s%-8s%-4s%-16s%-80s%-8s%-8s%-8s%-8s%-8s%-80s%-8s%-32s"
            .formatted(
                0, patient, "", start, 512, "", records, 1, 1, label, "", "uV", -32768, 32767,
                -32768, 32767, "", hertz, "");
    return ByteBuffer.allocate(512 + 2 * values.length)
        .put(header.getBytes(UTF_8))
        .put(new Samples(0, 0, 1, 1, values).bytes())
        .array();
  }
}
