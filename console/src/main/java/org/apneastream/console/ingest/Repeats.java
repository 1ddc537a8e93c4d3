package org.apneastream.console.ingest;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apneastream.console.http.Call;
import org.apneastream.console.store.Statement;
import org.apneastream.console.store.Statements;
import org.apneastream.console.store.Store;
import org.apneastream.recordings.uploads.Sender;
import org.apneastream.signal.nights.NightClock;

/**
 * Knows a recording that was sent before, for another time or patient. It looks only within the
 * sender's cohorts: that a recording is on file elsewhere is not theirs to learn.
 */
final class Repeats {
  /** An earlier sending. */
  record Earlier(String patient, LocalDate night, String recording) {}

  /** A recording that waits for the sender's word, with its latest earlier sendings. */
  record Repeat(String recording, String question, List<Earlier> earlier) {}

  private final Statements sql;

  Repeats(Store store) {
    sql = store.statements(Repeats.class, "ingest.sql");
  }

  /** Empty also if it has been sent for this patient and start, since that adds no night. */
  Optional<Repeat> find(Call call, Sender sender, Fingerprint fingerprint) {
    List<Earlier> earlier =
        named("earlier", sender, fingerprint)
            .with("cohorts", call.caller().cohorts())
            .with("telling", Fingerprint.TELLING_PASSAGES)
            .list(Earlier.class);
    if (earlier.isEmpty()) {
      return Optional.empty();
    }
    call.audit(
        "a recording sent before", earlier.stream().map(Earlier::patient).distinct().toList());
    String question =
        "\"%s\" was not sent. The same recording came before, for %s. One night must not count twice, so check the file, the patient and the start."
            .formatted(
                sender.recording(),
                earlier.stream()
                    .map(
                        it ->
                            "the patient %s, night of %s, as \"%s\""
                                .formatted(it.patient, it.night, it.recording))
                    .collect(Collectors.joining("; and for ")));
    return Optional.of(new Repeat(sender.recording(), question, earlier));
  }

  void note(Sender sender, Fingerprint fingerprint) {
    named("note-fingerprint", sender, fingerprint)
        .with("night", NightClock.nightOf(sender.start(), sender.zone()))
        .with("recording", sender.recording())
        .run();
  }

  private Statement named(String name, Sender sender, Fingerprint fingerprint) {
    return sql.named(name)
        .with("patient", sender.patient())
        .with("start", sender.start())
        .with("digest", fingerprint.digest())
        .with("passages", fingerprint.passages().stream().map(Object::toString).toList());
  }
}
