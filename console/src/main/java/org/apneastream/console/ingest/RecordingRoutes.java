package org.apneastream.console.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.apneastream.console.http.Access;
import org.apneastream.console.http.Call;
import org.apneastream.console.http.Guard;
import org.apneastream.console.http.Json;
import org.apneastream.console.http.Problem;
import org.apneastream.console.http.Route;
import org.apneastream.console.store.Outbox;
import org.apneastream.console.store.Store;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.RecordingFiles;
import org.apneastream.recordings.Sitting;
import org.apneastream.recordings.Sittings;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.Spelling;
import org.apneastream.recordings.uploads.Sender;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.Rules;
import org.apneastream.signal.basics.Resources;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.FlowSensor;
import org.jspecify.annotations.Nullable;

/** Reads one patient's files as {@code screen} does, and passes them to Kafka as uploads. */
public final class RecordingRoutes {
  static final String ROUTE = "POST /api/v1/recordings";
  static final String MEDIA_TYPE = "multipart/form-data";
  private static final String CONFIRM = "confirmRepeat";

  /** Each may hold 2 GB of disk. */
  private final Semaphore places = new Semaphore(2);

  private final Enrolment enrolment;
  private final Repeats repeats;
  private final Outbox outbox;

  record Accepted(String recording, LocalDate night) {}

  /** Each repeat's question is among the refusals too, for a client that knows only those. */
  record Outcome(
      List<Accepted> accepted,
      List<String> refusals,
      List<String> warnings,
      List<Repeats.Repeat> repeats) {}

  public RecordingRoutes(Store store, Guard guard, Outbox outbox) {
    enrolment = new Enrolment(store, guard);
    repeats = new Repeats(store);
    this.outbox = outbox;
  }

  /** The form, for the OpenAPI description. */
  static JsonNode body() {
    return Json.object(
        Resources.text(RecordingRoutes.class, "recording-form.json").getBytes(UTF_8));
  }

  @Route(
      value = ROUTE,
      access = Access.CARE,
      status = 202,
      summary =
          "Send one patient's recording files. A file that is refused does not stop the others; sending one again is safe, and one that was sent for another time or patient needs confirmRepeat")
  Outcome uploadRecordings(Call call) throws IOException {
    if (!call.mediaType().equals(MEDIA_TYPE)) {
      throw Problem.in("Content-Type", "must be " + MEDIA_TYPE);
    }
    if (!places.tryAcquire()) {
      throw new Problem(429, "Two uploads are under way. Try again in a moment.");
    }
    try (PostedFiles form = new PostedFiles()) {
      form.receive(call.http().req());
      return send(call, form);
    } finally {
      places.release();
    }
  }

  private Outcome send(Call call, PostedFiles form) {
    List<String> unused = call.cohorts(form.id("cohort"));
    Outcome outcome =
        new Outcome(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    String rate = form.optional("rate");
    if (rate != null && !(Spelling.number(rate) > 0)) {
      throw Problem.in("rate", "must be a positive number");
    }
    ReadOptions options =
        new ReadOptions(
            form.optional("channel"),
            form.optional("flow"),
            form.optional("spo2"),
            rate == null ? null : Spelling.number(rate),
            warning -> outcome.warnings.add(form.told(warning)),
            flowSensor(form.optional("flowSensor")),
            Objects.equals(form.optional("therapy"), "true"),
            parse(form.id("timeZone"), "timeZone", ZoneId::of, "a zone such as Europe/Zurich"));
    List<Sitting> sittings;
    try {
      sittings = Sittings.in(form.folder(), options);
    } catch (BadFileException e) {
      throw new Problem(400, "files", form.told(e.getMessage()));
    }
    if (sittings.size() > 1 && form.optional("start") != null) {
      throw Problem.in("start", "fits only one recording, and the files hold " + sittings.size());
    }
    for (Sitting sitting : sittings) {
      try {
        send(call, form, sitting.first(), sitting.read(options), options.zone(), outcome);
      } catch (BadFileException e) {
        outcome.refusals.add(form.told(e.getMessage()));
      }
    }
    if (outcome.accepted.isEmpty() && !outcome.repeats.isEmpty()) {
      throw new Problem(
          409,
          CONFIRM,
          String.join(" ", outcome.refusals)
              + " To send it all the same, add "
              + CONFIRM
              + "=true.");
    }
    if (outcome.accepted.isEmpty()) {
      throw new Problem(400, "files", String.join(" ", outcome.refusals));
    }
    return outcome;
  }

  private void send(
      Call call, PostedFiles form, Path file, Recording recording, ZoneId zone, Outcome outcome)
      throws BadFileException {
    String given = form.optional("start");
    Instant start =
        given != null
            ? parse(given, "start", text -> moment(text, zone), "a time such as 2026-03-14T22:30")
            : recording
                .start()
                .moment()
                .orElseThrow(
                    () ->
                        new BadFileException(file, "it does not say when it began; give the start"))
                .atZone(zone)
                .toInstant();
    if (start.plusMillis(recording.endMillis()).isAfter(Instant.now().plus(Start.CLOCK_DRIFT))) {
      throw new BadFileException(
          file,
          "it would end in the future, from a start at %s in %s; correct the time zone, or give the start"
              .formatted(
                  start.atZone(zone).toLocalDateTime().truncatedTo(ChronoUnit.MINUTES), zone));
    }
    String name = RecordingFiles.name(file);
    var sender =
        new Sender(
            form.id("patient"),
            form.id("cohort"),
            form.id("site"),
            Rules.FILE_DEVICE,
            name.substring(0, Math.min(name.length(), 100)),
            start,
            zone);
    try {
      for (long millis : List.of(0L, recording.endMillis())) {
        Rules.check(
            sender.upload(millis == 0 ? 0 : 1, new Beats(millis, millis + 1, new long[0]), false),
            Instant.now());
      }
    } catch (BadMessageException e) {
      throw new BadFileException(file, e.detail() + "; give another start");
    }
    Optional<Repeats.Repeat> repeat = admit(call, form, sender, Fingerprint.of(recording));
    if (repeat.isPresent()) {
      outcome.repeats.add(repeat.get());
      outcome.refusals.add(repeat.get().question());
      return;
    }
    recording.forEachUpload(sender, true, outbox::send);
    outcome.accepted.add(new Accepted(name, NightClock.nightOf(start, zone)));
  }

  /**
   * Or else returns what to ask. One at a time, so that of two copies at once the second is seen.
   */
  private synchronized Optional<Repeats.Repeat> admit(
      Call call, PostedFiles form, Sender sender, Optional<Fingerprint> fingerprint) {
    Optional<Repeats.Repeat> repeat =
        Objects.equals(form.optional(CONFIRM), "true")
            ? Optional.empty()
            : fingerprint.flatMap(it -> repeats.find(call, sender, it));
    if (repeat.isEmpty()) {
      enrolment.admit(call, sender.patient(), sender.cohort(), sender.site());
      fingerprint.ifPresent(it -> repeats.note(sender, it));
    }
    return repeat;
  }

  private static @Nullable FlowSensor flowSensor(@Nullable String text) {
    try {
      return text == null ? null : FlowSensor.valueOf(text.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw Problem.in("flowSensor", "must be flow, nasal_pressure, thermal or unknown");
    }
  }

  /** A time without an offset is the patient's local time. */
  private static Instant moment(String text, ZoneId zone) {
    return Instant.from(
        DateTimeFormatter.ISO_DATE_TIME.withZone(zone).parse(text.strip().replace(' ', 'T')));
  }

  private static <T> T parse(
      String text, String field, Function<String, T> parser, String expected) {
    try {
      return parser.apply(text);
    } catch (DateTimeException e) {
      throw Problem.in(field, "must be " + expected);
    }
  }
}
