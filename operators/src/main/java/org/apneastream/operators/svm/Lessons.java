package org.apneastream.operators.svm;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apneastream.operators.flow.NightLabels;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.svm.Example;
import org.apneastream.signal.svm.PersonalSvm;
import org.jspecify.annotations.Nullable;

/** A patient's labelled nights, from which their SVMs follow. */
final class Lessons {
  /** Only the latest nights are kept, which bounds the state and the time to retrain. */
  private static final int MOST_NIGHTS = 16;

  /**
   * Labels with a copy of their night, which outlives the night's history.
   *
   * @param modelId null, with an empty timeline, until the night has been published
   */
  private record Lesson(NightLabels labels, @Nullable String modelId, List<MinuteMargin> timeline) {
    Stream<Example> examples() {
      return timeline.stream()
          .filter(minute -> minute.scorable() && labels.labelled().get(minute.minute()))
          .map(minute -> new Example(minute, labels.apnea().get(minute.minute())));
    }
  }

  private final NavigableMap<LocalDate, Lesson> byNight = new TreeMap<>();

  /** Replaces the night's labels. */
  void label(NightLabels labels) {
    Lesson earlier = byNight.remove(labels.night());
    if (labels.labelled().isEmpty()) {
      return;
    }
    byNight.put(
        labels.night(),
        earlier == null
            ? new Lesson(labels, null, List.of())
            : new Lesson(labels, earlier.modelId, earlier.timeline));
    if (byNight.size() > MOST_NIGHTS) {
      byNight.pollFirstEntry();
    }
  }

  /** Takes a copy of the night if it has labels, and says whether it has. */
  boolean observe(NightMargins night) {
    return byNight.computeIfPresent(
            night.night,
            (date, lesson) -> new Lesson(lesson.labels, night.modelId, night.timeline()))
        != null;
  }

  boolean isEmpty() {
    return byNight.isEmpty();
  }

  /** Fits an SVM for each night on which a lesson begins to apply, from all that apply by then. */
  Schedule train() {
    List<Lesson> usable =
        byNight.values().stream()
            .filter(lesson -> lesson.examples().findAny().isPresent())
            .sorted(Comparator.comparing(lesson -> lesson.labels.firstNight()))
            .toList();
    List<Schedule.Entry> entries = new ArrayList<>();
    Map<String, List<Example>> examplesByModel = new HashMap<>();
    for (Lesson lesson : usable) {
      String modelId = Objects.requireNonNull(lesson.modelId);
      List<Example> examples = examplesByModel.computeIfAbsent(modelId, id -> new ArrayList<>());
      lesson.examples().forEach(examples::add);
      entries.add(
          new Schedule.Entry(lesson.labels.firstNight(), modelId, PersonalSvm.fit(examples)));
    }
    return new Schedule(entries);
  }

  static final class Format implements Codec<Lessons> {
    @Override
    public void pack(Lessons lessons, Packer out) {
      out.number(lessons.byNight.size());
      for (Lesson lesson : lessons.byNight.values()) {
        lesson.labels.pack(out);
        out.optional(lesson.modelId, (id, packer) -> packer.text(id));
        MinuteMargin.packAll(lesson.timeline, out);
      }
    }

    @Override
    public Lessons unpack(Unpacker in, int version) {
      Lessons lessons = new Lessons();
      for (int count = in.integer(); count > 0; count--) {
        Lesson lesson =
            new Lesson(
                NightLabels.unpack(in), in.optional(Unpacker::text), MinuteMargin.unpackAll(in));
        lessons.byNight.put(lesson.labels.night(), lesson);
      }
      return lessons;
    }
  }
}
