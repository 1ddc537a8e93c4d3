package org.apneastream.jobs;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apneastream.schemas.avro.Airflow;
import org.apneastream.schemas.avro.BeatSeries;
import org.apneastream.schemas.avro.DeviceMinute;
import org.apneastream.schemas.avro.DeviceScores;
import org.apneastream.schemas.avro.Ecg;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteLabel;
import org.apneastream.schemas.avro.MinuteQuality;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.ScoredMinutes;
import org.apneastream.signal.stages.Span;

/** One invented recording, whose heart rate swings as in apnea in every second half hour. */
record Sleeper(String patient, String device, Instant start, Beats beats) {
  static final ZoneId ZONE = ZoneId.of("Europe/Zurich");

  /** 22:30 in Zurich. */
  static final Instant FIRST_BEDTIME = Instant.parse("2026-01-10T21:30:00Z");

  static Sleeper of(String patient, int night, int minutes) {
    Random random = new Random(31L * patient.hashCode() + night);
    long end = minutes * Minutes.MILLIS - 17_000;
    long[] times =
        LongStream.iterate(
                400,
                time -> time < end,
                time ->
                    time
                        + Math.round(
                            950
                                + (time / 1_800_000 % 2) * 90 * Math.sin(time / 8000.0)
                                + 30 * Math.sin(time / 640.0)
                                + 10 * random.nextGaussian()))
            .toArray();
    return new Sleeper(
        patient,
        "inyu",
        FIRST_BEDTIME.plus(Duration.ofDays(night)),
        new Beats(0, end, times, random.ints(times.length, 900, 1100).toArray()));
  }

  Sleeper on(String otherDevice, Duration later) {
    return new Sleeper(patient, otherDevice, start.plus(later), beats);
  }

  LocalDate night() {
    return NightClock.nightOf(start, ZONE);
  }

  List<Upload> uploads(int minutesEach) {
    return uploads(() -> minutesEach * Minutes.MILLIS);
  }

  /** A list that the caller may change. */
  List<Upload> uploads(LongSupplier lengthsMillis) {
    return uploads(beats, lengthsMillis);
  }

  private static Object payload(Span span) {
    if (span instanceof Samples ecg) {
      return new Ecg(ecg.hertz(), ecg.microvoltsPerUnit(), ByteBuffer.wrap(ecg.bytes()));
    }
    if (span instanceof AirflowSpan airflow) {
      return new Airflow(
          airflow.flow().hertz(), ByteBuffer.wrap(airflow.flow().bytes()), List.of());
    }
    if (span instanceof ScoredMinutes scored) {
      return new DeviceScores(
          scored.modelId(),
          scored.minutes().stream()
              .map(
                  minute ->
                      new DeviceMinute(
                          minute.minute(),
                          MinuteQuality.valueOf(minute.quality().name()),
                          minute.margin(),
                          minute.hasRs() ? minute.rsScore() : null,
                          minute.heartRateBpm()))
              .toList());
    }
    long[] times = ((Beats) span).timesMillis();
    return new BeatSeries(
        IntStream.range(0, times.length)
            .mapToObj(i -> (int) (times[i] - (i == 0 ? span.startMillis() : times[i - 1])))
            .toList(),
        Arrays.stream(((Beats) span).rsMicrovolts()).boxed().toList());
  }

  /** Sends another form of the same night. */
  List<Upload> uploads(Span whole, LongSupplier lengthsMillis) {
    List<Upload> uploads = new ArrayList<>();
    for (long from = 0; from < beats.endMillis(); ) {
      Span span = whole.slice(from, Math.min(beats.endMillis(), from + lengthsMillis.getAsLong()));
      uploads.add(
          new Upload(
              patient,
              "cohort",
              "site",
              device,
              "sleep",
              start,
              ZONE.getId(),
              uploads.size(),
              span.endMillis() == beats.endMillis(),
              from,
              (int) (span.endMillis() - from),
              null,
              List.of(),
              payload(span)));
      from = span.endMillis();
    }
    return uploads;
  }

  /** The whole recording's minutes, from the algorithms alone. */
  List<MinuteResult> expected(Model model) {
    return expected(model, 0, beats.endMillis());
  }

  List<MinuteResult> expected(Model model, long fromMillis, long toMillis) {
    return model.method().margins(beats.slice(fromMillis, toMillis)).stream()
        .map(
            minute ->
                new MinuteResult(
                    minute.minute(),
                    minute.apnea(),
                    MinuteQuality.valueOf(minute.quality().name()),
                    minute.probability(),
                    minute.hasRs() ? minute.rsScore() : null,
                    minute.heartRateBpm()))
        .toList();
  }

  /** Calls every minute the same. */
  Labels labelled(boolean apnea) {
    return new Labels(
        patient,
        night(),
        night().plusDays(1),
        IntStream.range(0, Minutes.firstFrom(beats.endMillis()))
            .mapToObj(minute -> new MinuteLabel(minute, apnea))
            .toList(),
        null,
        false,
        null);
  }
}
