package org.apneastream.operators.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PayloadTest {
  /** Release 0.1.0 stored the place of the first letter in the alphabet. */
  @ParameterizedTest
  @CsvSource({"AIRFLOW, A", "BEATS, B", "ECG, E", "SCORES, S"})
  void theFirstReleasesTagsStand(Payload payload, char letter) {
    assertThat(Payload.unpack(new Unpacker(new Packer().number(letter - 'A').toBytes())))
        .isEqualTo(payload);
  }

  @ParameterizedTest
  @EnumSource
  void eachPayloadHasATagOfItsOwn(Payload payload) {
    Packer out = new Packer();
    payload.pack(out);
    assertThat(Payload.unpack(new Unpacker(out.toBytes()))).isEqualTo(payload);
  }

  @Test
  void anUnknownTagIsRefusedRatherThanTakenForAnother() {
    byte[] unknown = new Packer().number(60).toBytes();
    assertThatThrownBy(() -> Payload.unpack(new Unpacker(unknown))).hasMessageContaining("tag 60");
    assertThatThrownBy(() -> Span.unpackAny(new Unpacker(unknown))).hasMessageContaining("tag 60");
    assertThatThrownBy(() -> new Arrival.Format().unpack(new Unpacker(unknown), 1))
        .hasMessageContaining("tag 60");
  }
}
