package org.apneastream.console.ingest;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apneastream.console.http.Sha256;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.Trace;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Samples;

/**
 * Stands for a recording's signal, whatever its name, start, format, unit or gain.
 *
 * <p>The signal is taken as a series: the intervals between beats, or the flow second by second. A
 * value that tops all within {@link #REACH} places is a landmark, and a run of distances between
 * landmarks is a passage. Rounding moves few landmarks and a cut loses only its own, so a copy
 * shares many of its lowest-hashed passages with the original, and another night shares none.
 *
 * @param digest of the whole series, for one too short or too even to have passages
 */
record Fingerprint(long digest, List<Long> passages) {
  /** Fewer shared passages could be chance, in a night of evenly spaced apneas. */
  static final int TELLING_PASSAGES = 4;

  private static final int REACH = 30;
  private static final int DISTANCES = 8;
  private static final int KEPT_PASSAGES = 32;

  /** Empty if nothing in it varies, as in a dead sensor's file: those are all alike. */
  static Optional<Fingerprint> of(Recording recording) throws BadFileException {
    long[] times = recording.beats().timesMillis();
    long[] intervals =
        IntStream.range(1, times.length).mapToLong(i -> times[i] - times[i - 1]).toArray();
    return of(intervals, recording.airflow() == null ? new long[0] : seconds(recording.airflow()));
  }

  static Optional<Fingerprint> of(long[] intervals, long[] flow) {
    if (Stream.of(intervals, flow)
        .allMatch(series -> Arrays.stream(series).allMatch(value -> value == 0))) {
      return Optional.empty();
    }
    return Optional.of(
        new Fingerprint(
            hash(LongStream.concat(Arrays.stream(intervals), Arrays.stream(flow)).toArray()),
            Stream.concat(passages(intervals), passages(flow)).toList()));
  }

  /** Each second's mean, in 256ths of a unit; 0 where it has no sample. */
  private static long[] seconds(Trace airflow) throws BadFileException {
    long[] means = new long[Math.toIntExact(airflow.endMillis() / 1000)];
    airflow.forEachSpan(
        span -> {
          if (span instanceof AirflowSpan breathing) {
            Samples flow = breathing.flow();
            for (long at = span.startMillis(); at + 1000 <= span.endMillis(); at += 1000) {
              means[(int) (at / 1000)] =
                  mean(flow.values(), flow.position(at), flow.position(at + 1000));
            }
          }
        });
    return means;
  }

  private static long mean(short[] values, int from, int to) {
    long sum = 0;
    int count = 0;
    for (int i = from; i < to; i++) {
      if (values[i] != Samples.MISSING) {
        sum += values[i];
        count++;
      }
    }
    return count == 0 ? 0 : 256 * sum / count;
  }

  private static Stream<Long> passages(long[] series) {
    int[] landmarks =
        IntStream.range(REACH, series.length - REACH)
            .filter(at -> isLandmark(series, at))
            .toArray();
    long[] distances =
        IntStream.range(1, landmarks.length)
            .mapToLong(i -> landmarks[i] - landmarks[i - 1])
            .toArray();
    return IntStream.rangeClosed(0, distances.length - DISTANCES)
        .mapToObj(from -> Arrays.copyOfRange(distances, from, from + DISTANCES))
        // A steady machine or a made-up signal has even distances, and so has many another.
        .filter(passage -> Arrays.stream(passage).distinct().count() > DISTANCES / 2)
        .map(Fingerprint::hash)
        .distinct()
        .sorted()
        .limit(KEPT_PASSAGES);
  }

  /** Of equal values, the first counts. */
  private static boolean isLandmark(long[] series, int at) {
    for (int away = 1; away <= REACH; away++) {
      if (series[at - away] >= series[at] || series[at + away] > series[at]) {
        return false;
      }
    }
    return true;
  }

  /** Fingerprints are stored, so neither this nor the constants above may change. */
  private static long hash(long[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * values.length);
    bytes.asLongBuffer().put(values);
    return ByteBuffer.wrap(Sha256.of(bytes.array())).getLong();
  }
}
