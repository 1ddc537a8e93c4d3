package org.apneastream.recordings.wfdb;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.FileContent;
import org.apneastream.recordings.files.Spelling;

/**
 * An annotation file in the MIT format: 16-bit words with a code in the top six bits and a time
 * step in the other ten.
 *
 * @param ticks each annotation's time
 * @param codes each annotation's type
 */
public record WfdbAnnotations(double ticksPerSecond, long[] ticks, int[] codes) {
  /** The code of an apnea minute in the Apnea-ECG database's .apn files. */
  public static final int APNEA = 8;

  /** The code of a normal beat, and of a normal minute in .apn files. */
  public static final int NORMAL = 1;

  private static final int NOTE = 22;
  private static final int SKIP = 59;
  private static final int AUX = 63;
  private static final Set<Integer> BEATS =
      Set.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 25, 30, 34, 35, 38, 41);
  private static final String RESOLUTION = "## time resolution:";

  /**
   * Reads a file that is cut short as far as it goes. Ticks are frames unless it says otherwise.
   */
  public static WfdbAnnotations read(Path file, double framesPerSecond) throws BadFileException {
    ByteBuffer in = ByteBuffer.wrap(FileContent.bytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    long[] ticks = new long[in.remaining() / 2];
    int[] codes = new int[ticks.length];
    int count = 0;
    long time = 0;
    double ticksPerSecond = framesPerSecond;
    while (in.remaining() >= 2) {
      int word = Short.toUnsignedInt(in.getShort());
      int code = word >>> 10;
      int data = word & 0x3FF;
      int operandBytes = code == SKIP ? 4 : code == AUX ? data + data % 2 : 0;
      if (word == 0 || in.remaining() < operandBytes) {
        break;
      }
      if (code == SKIP) {
        // A signed 32-bit step, with its high word first.
        time += (in.getShort() << 16) | Short.toUnsignedInt(in.getShort());
      } else if (code == AUX) {
        byte[] aux = new byte[operandBytes];
        in.get(aux);
        String text = new String(aux, 0, data, StandardCharsets.ISO_8859_1);
        if (time == 0 && text.startsWith(RESOLUTION)) {
          ticksPerSecond = Spelling.number(text.substring(RESOLUTION.length()).trim());
        }
      } else if (code < SKIP) {
        time += data;
        ticks[count] = time;
        codes[count] = code;
        // Code 0 only moves the time, and notes at time 0 describe the file.
        count += code == 0 || (code == NOTE && time == 0) ? 0 : 1;
      }
    }
    if (!(ticksPerSecond > 0)) {
      throw new BadFileException(file, "its time resolution is not a positive number");
    }
    WfdbAnnotations annotations =
        new WfdbAnnotations(
            ticksPerSecond, Arrays.copyOf(ticks, count), Arrays.copyOf(codes, count));
    if (IntStream.range(0, count)
        .anyMatch(i -> ticks[i] < 0 || annotations.millis(i) > Recording.LONGEST.toMillis())) {
      throw new BadFileException(
          file,
          "not WFDB annotations, or corrupt: a time lies outside "
              + Recording.LONGEST.toDays()
              + " days from the start");
    }
    return annotations;
  }

  public long millis(int index) {
    return Math.round(ticks[index] * 1000 / ticksPerSecond);
  }

  /** The times of the beats, ascending, without the marks of rhythm, noise and artefacts. */
  public long[] beatTimesMillis() {
    return IntStream.range(0, codes.length)
        .filter(i -> BEATS.contains(codes[i]))
        .mapToLong(this::millis)
        .sorted()
        .distinct()
        .toArray();
  }
}
