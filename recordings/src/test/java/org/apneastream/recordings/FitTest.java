package org.apneastream.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitTest {
  /** 22:30 UTC on 14 March 2025, in FIT's seconds. */
  private static final int START = 1_110_925_800;

  @TempDir Path folder;

  /**
   * A record each second, with compressed times after the first, and an interval of 1 s where worn.
   */
  static byte[] records(int hoursAhead, int from, int to, IntPredicate worn) {
    ByteBuffer file = ByteBuffer.allocate(100 + 5 * (to - from)).order(ByteOrder.LITTLE_ENDIAN);
    // The header, and definitions of a record with a time, one without, an hrv and an activity.
    file.put(
        HexFormat.of()
            .parseHex(
                "0c100000000000002e464954"
                    + "400000140001fd0486"
                    + "410000140001030102"
                    + "4200004e0001000284"
                    + "430000220002fd0486050486"));
    file.put((byte) 0).putInt(START + from);
    for (int second = from + 1; second <= to; second++) {
      file.put((byte) (0xA0 | ((START + second) & 0x1F))).put((byte) 60);
      if (worn.test(second)) {
        file.put((byte) 2).putShort((short) 1000);
      }
    }
    file.put((byte) 3).putInt(START + to).putInt(START + to + 3600 * hoursAhead);
    return Arrays.copyOf(file.putInt(4, file.position() - 12).array(), file.position() + 2);
  }

  @Test
  void compressedTimesPlaceTheBeatsOfChainedFilesOnTheWatchsOwnClock() throws Exception {
    Path file =
        Files.write(
            folder.resolve("a.fit"), records(-5, 0, 100, second -> second <= 2 || second > 98));
    Files.write(file, records(-5, 500, 502, second -> true), StandardOpenOption.APPEND);

    Recording recording = RecordingFiles.read(file);

    assertThat(recording.beats().timesMillis())
        .containsExactly(0, 1000, 2000, 98_000, 99_000, 100_000, 500_000, 501_000, 502_000);
    assertThat(recording.start().moment().orElseThrow()).hasToString("2025-03-14T17:30");
  }
}
