package org.apneastream.recordings;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apneastream.signal.stages.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IshneTest {
  @TempDir Path folder;

  /** At 200 Hz from 22:30:05 on 14 March 2025, with ten bytes of free text. */
  static byte[] holter(int promised, int nanovolts, short[] values, int... leadCodes) {
    ByteBuffer file = ByteBuffer.allocate(532 + 2 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    file.put("ISHNE1.0".getBytes(US_ASCII))
        .putShort((short) 0)
        .putInt(10)
        .putInt(promised)
        .putInt(522)
        .putInt(532);
    file.position(132);
    // The dates of birth, of the recording and of the file, the time, and the number of leads.
    for (int field :
        new int[] {20, 1, 1970, 14, 3, 2025, 1, 4, 2025, 22, 30, 5, leadCodes.length}) {
      file.putShort((short) field);
    }
    for (int lead = 0; lead < leadCodes.length; lead++) {
      file.putShort(158 + 2 * lead, (short) leadCodes[lead])
          .putShort(206 + 2 * lead, (short) (nanovolts * (lead + 1)));
    }
    file.putShort(272, (short) 200).position(532).asShortBuffer().put(values);
    return file.array();
  }

  /** Three leads of 2 s, whose samples count up in steps of 1, 2 and 3. */
  private Path threeLeads(int promised) throws Exception {
    short[] values = new short[1200];
    for (int i = 0; i < values.length; i++) {
      values[i] = (short) (i / 3 * (i % 3 + 1));
    }
    return Files.write(folder.resolve("holter.ecg"), holter(promised, 2500, values, 11, 6, 15));
  }

  @ParameterizedTest
  @CsvSource({", 400, 100", "V1, 1200, 25", "3, 400, 225"})
  void aLeadHasItsOwnScale(String lead, int promised, float tenthMicrovolts) throws Exception {
    List<String> warnings = new ArrayList<>();
    Recording recording =
        RecordingFiles.read(threeLeads(promised), new ReadOptions(lead, warnings::add));
    Samples ecg = (Samples) recording.trace().read(0, recording.endMillis());
    assertThat(ecg.values()).hasSize(400);
    assertThat(ecg.values()[10] * ecg.microvoltsPerUnit()).isEqualTo(tenthMicrovolts);
    assertThat(recording.start().moment().orElseThrow()).hasToString("2025-03-14T22:30:05");
    assertThat(warnings).isEmpty();
  }

  @Test
  void itIsFoundInAFolderAndReadAsFarAsItGoes() throws Exception {
    Path file = threeLeads(5000);
    List<String> warnings = new ArrayList<>();
    assertThat(Sittings.in(folder, ReadOptions.DEFAULT)).containsExactly(new Sitting(file));
    assertThat(RecordingFiles.read(file, new ReadOptions(null, warnings::add)).endMillis())
        .isEqualTo(2000);
    assertThat(warnings).singleElement().asString().contains("cut short");
  }

  @ParameterizedTest
  @CsvSource({
    "156, 13, number of leads is 13",
    "272, 0, sampling rate is 0",
    "272, 50, an ECG takes 100",
    "22, 9, offset",
    "0, 1, no ISHNE file"
  })
  void aFaultyHeaderIsRefusedWithTheCause(int at, short value, String cause) throws Exception {
    Path file = threeLeads(400);
    Files.write(
        file,
        ByteBuffer.wrap(Files.readAllBytes(file))
            .order(ByteOrder.LITTLE_ENDIAN)
            .putShort(at, value)
            .array());
    assertThatThrownBy(() -> RecordingFiles.read(file)).hasMessageContaining(cause);
  }
}
