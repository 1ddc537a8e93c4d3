package org.apneastream.operators.svm;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.api.common.state.ValueState;
import org.apneastream.operators.flow.NightLabels;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.operators.state.Lifetimes;
import org.apneastream.schemas.avro.Rejection;
import org.jspecify.annotations.Nullable;

/** A patient's SVMs, and the labelled nights that they are fitted to. */
final class PersonalModels {
  /** The SVMs before and after new evidence. */
  record Refit(SvmSchedule before, SvmSchedule after) {}

  /** These two are written together, and so expire together. */
  private final ValueState<Lessons> lessons;

  private final ValueState<SvmSchedule> schedule;

  PersonalModels(PatientState state) {
    lessons = state.value("lessons", new Lessons.Format(), Lifetimes.PERSONAL_MODEL);
    schedule = state.value("schedule", new SvmSchedule.Format(), Lifetimes.PERSONAL_MODEL);
  }

  Classifier classifier(LocalDate night, String modelId) throws IOException {
    return schedule().classifier(night, modelId);
  }

  /**
   * Learns from new labels. Empty if no SVM has changed.
   *
   * @param night theirs, if it has been published
   */
  Optional<Refit> label(
      NightLabels labels, @Nullable NightMargins night, Consumer<Rejection> rejected)
      throws IOException {
    Lessons known = Objects.requireNonNullElseGet(lessons.value(), Lessons::new);
    known.label(labels);
    if (night != null) {
      known.observe(night);
    }
    return refit(known, rejected);
  }

  /** Learns from a night that has just been published, if it has labels. */
  Optional<Refit> observe(NightMargins night, Consumer<Rejection> rejected) throws IOException {
    Lessons known = lessons.value();
    return known != null && known.observe(night) ? refit(known, rejected) : Optional.empty();
  }

  private Optional<Refit> refit(Lessons known, Consumer<Rejection> rejected) throws IOException {
    SvmSchedule before = schedule();
    known.refuseMisfits(rejected);
    SvmSchedule after = known.train();
    if (known.isEmpty()) {
      lessons.clear();
      schedule.clear();
    } else {
      lessons.update(known);
      schedule.update(after);
    }
    return after.equals(before) ? Optional.empty() : Optional.of(new Refit(before, after));
  }

  private SvmSchedule schedule() throws IOException {
    return Objects.requireNonNullElse(schedule.value(), SvmSchedule.NONE);
  }
}
