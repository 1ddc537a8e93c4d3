package org.apneastream.operators.svm;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.MapState;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.operators.state.Lifetimes;
import org.jspecify.annotations.Nullable;

/**
 * A patient's minutes, with the population's margins. They gather in a journal, which costs one
 * append an upload, and move to their night's history when the night is published.
 */
final class NightStore {
  private final ListState<JournalEntry> journal;

  /** By epoch day, until the night's history expires. */
  private final MapState<Long, NightMargins> history;

  NightStore(PatientState state) {
    journal = state.list("journal", new JournalEntry.Format());
    history = state.map("history", new NightMargins.Format(), Lifetimes.NIGHT_HISTORY);
  }

  void append(JournalEntry entry) throws Exception {
    journal.add(entry);
  }

  /** What the recording has added to the night since that was last published. */
  List<JournalEntry> unpublished(long recordingKey, LocalDate night) throws Exception {
    return entries().filter(entry -> entry.isOf(recordingKey, night)).toList();
  }

  /** Returns the same, and takes it out of the journal. */
  List<JournalEntry> takeUnpublished(long recordingKey, LocalDate night) throws Exception {
    Map<Boolean, List<JournalEntry>> parts =
        entries().collect(Collectors.partitioningBy(entry -> entry.isOf(recordingKey, night)));
    journal.update(Objects.requireNonNull(parts.get(false)));
    return Objects.requireNonNull(parts.get(true));
  }

  /** Notes that those minutes have gone out again, with this personal model. */
  void noteResent(long recordingKey, LocalDate night, @Nullable String personalModel)
      throws Exception {
    journal.update(
        entries()
            .map(entry -> entry.isOf(recordingKey, night) ? entry.sentWith(personalModel) : entry)
            .toList());
  }

  private Stream<JournalEntry> entries() throws Exception {
    return StreamSupport.stream(journal.get().spliterator(), false);
  }

  /** As it was last published; null if it has not been, or has expired. */
  @Nullable NightMargins published(LocalDate night) throws Exception {
    return history.get(night.toEpochDay());
  }

  Iterable<NightMargins> allPublished() throws Exception {
    return history.values();
  }

  void publish(NightMargins night) throws Exception {
    history.put(night.night.toEpochDay(), night);
  }
}
