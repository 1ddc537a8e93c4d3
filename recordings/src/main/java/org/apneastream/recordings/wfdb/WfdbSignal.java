package org.apneastream.recordings.wfdb;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.signals.Signal;
import org.jspecify.annotations.Nullable;

/**
 * One signal of a WFDB record in one segment.
 *
 * @param frameSamples of all the signals that share the file
 * @param position of this signal's first sample in a frame
 * @param sums in format 8, the value before every {@link #BLOCK} samples, once that is known
 */
record WfdbSignal(
    Path file,
    SampleFormat format,
    SignalLine line,
    int frameSamples,
    int position,
    double hertz,
    long length,
    List<Integer> sums)
    implements Signal {
  private static final int READ_SAMPLES = 1 << 18;
  private static final int BLOCK = 1 << 14;

  @Override
  public @Nullable Scale scale() {
    return format.bits > Short.SIZE
        ? null
        : new Scale(1 / Math.abs(line.gain()), -line.baseline() / line.gain());
  }

  @Override
  public double[] read(long first, int count) throws BadFileException {
    long skewed = first + (long) line.skewFrames() * line.samplesPerFrame();
    int[] digital = format == SampleFormat.FORMAT_8 ? summed(skewed, count) : stored(skewed, count);
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] =
          digital[i] == format.missing()
              ? Double.NaN
              : (digital[i] - line.baseline()) / line.gain();
    }
    return values;
  }

  private int[] summed(long first, int count) throws BadFileException {
    while (sums.size() <= first / BLOCK) {
      int last = sums.size() - 1;
      sums.add(
          last < 0
              ? line.initialValue()
              : sums.get(last) + Arrays.stream(stored((long) last * BLOCK, BLOCK)).sum());
    }
    int lead = (int) (first % BLOCK);
    int[] values = stored(first - lead, lead + count);
    for (int i = 0; i < values.length; i++) {
      values[i] += i == 0 ? sums.get((int) (first / BLOCK)) : values[i - 1];
    }
    return Arrays.copyOfRange(values, lead, values.length);
  }

  private int[] stored(long first, int count) throws BadFileException {
    int[] values = new int[count];
    int batch = (int) ((long) READ_SAMPLES * line.samplesPerFrame() / frameSamples);
    try (FileChannel channel = FileChannel.open(file)) {
      for (int done = 0; done < count; done += batch) {
        int size = Math.min(batch, count - done);
        long block = place(first + done) / format.blockSamples;
        long blocks = place(first + done + size - 1) / format.blockSamples + 1 - block;
        byte[] bytes =
            Signal.bytes(
                channel,
                line.offsetBytes() + block * format.blockBytes,
                (int) blocks * format.blockBytes);
        for (int i = 0; i < size; i++) {
          values[done + i] =
              format.sample(bytes, (int) (place(first + done + i) - block * format.blockSamples));
        }
      }
    } catch (IOException e) {
      throw BadFileException.unreadable(file, e);
    }
    return values;
  }

  /** Where one of this signal's samples lies among all those in the file. */
  private long place(long sample) {
    int perFrame = line.samplesPerFrame();
    long frame = perFrame == 1 ? sample : sample / perFrame;
    return frame * frameSamples + position + (sample - frame * perFrame);
  }
}
