package org.apneastream.operators;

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
import org.apneastream.schemas.avro.BeatSeries;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteLabel;
import org.apneastream.schemas.avro.MinuteQuality;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;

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
    List<Upload> uploads = new ArrayList<>();
    for (long from = 0; from < beats.endMillis(); ) {
      Beats span = beats.slice(from, Math.min(beats.endMillis(), from + lengthsMillis.getAsLong()));
      long[] times = span.timesMillis();
      BeatSeries series =
          new BeatSeries(
              IntStream.range(0, times.length)
                  .mapToObj(i -> (int) (times[i] - (i == 0 ? span.startMillis() : times[i - 1])))
                  .toList(),
              Arrays.stream(span.rsMicrovolts()).boxed().toList());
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
              series));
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
                    minute.hasRs() ? minute.rsScore() : null))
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
