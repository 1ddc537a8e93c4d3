package org.apneastream.operators.svm;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apneastream.operators.flow.NightLabels;
import org.apneastream.operators.state.Codec;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.svm.Evidence;

/** A patient's labelled nights, from which their SVMs follow. */
final class Lessons {
  /** So many of the latest are kept, and as many that wait. It bounds the state and the work. */
  private static final int MOST_NIGHTS = 16;

  private record InForce(Lesson lesson, NightLabels labels) {}

  private final NavigableMap<LocalDate, Lesson> byNight = new TreeMap<>();

  /** Replaces the night's labels. */
  void label(NightLabels labels) {
    if (labels.reset()) {
      byNight.clear();
    }
    if (labels.reference() == null) {
      byNight.remove(labels.night());
      return;
    }
    byNight.computeIfAbsent(labels.night(), night -> new Lesson()).label(labels);
    // Labels for nights that may never come must not displace those that teach.
    List<Lesson> waiting = byNight.values().stream().filter(Lesson::waitsForItsNight).toList();
    if (waiting.size() > MOST_NIGHTS) {
      byNight
          .values()
          .remove(Collections.min(waiting, Comparator.comparingLong(Lesson::labelledAtMillis)));
    }
  }

  /** Takes a copy of the night if it has labels, and says whether it has. */
  boolean observe(NightMargins night) {
    Lesson lesson = byNight.get(night.night);
    if (lesson != null) {
      lesson.observe(night);
      List<Lesson> arrived =
          byNight.values().stream().filter(other -> !other.waitsForItsNight()).toList();
      if (arrived.size() > MOST_NIGHTS) {
        byNight.values().remove(arrived.get(0));
      }
    }
    return lesson != null;
  }

  void refuseMisfits(Consumer<Rejection> rejected) {
    byNight.values().forEach(lesson -> lesson.refuseMisfits(rejected));
  }

  boolean isEmpty() {
    return byNight.isEmpty();
  }

  /** Fits an SVM for each night on which a lesson begins to apply, from all that apply by then. */
  SvmSchedule train() {
    List<InForce> usable = new ArrayList<>();
    for (Lesson lesson : byNight.values()) {
      NightLabels labels = lesson.inForce();
      if (labels != null) {
        usable.add(new InForce(lesson, labels));
      }
    }
    usable.sort(Comparator.comparing(next -> next.labels.firstNight()));
    Map<String, Evidence> byModel = new HashMap<>();

    List<SvmSchedule.Entry> entries = new ArrayList<>();
    for (InForce next : usable) {
      String modelId = next.lesson.modelId();
      Evidence evidence = byModel.computeIfAbsent(modelId, id -> new Evidence());
      next.lesson.teach(next.labels, evidence);
      entries.add(new SvmSchedule.Entry(next.labels.firstNight(), modelId, evidence.fit()));
    }
    return new SvmSchedule(entries);
  }

  static final class Format implements Codec<Lessons> {
    @Override
    public void pack(Lessons lessons, Packer out) {
      out.list(
          lessons.byNight.entrySet(),
          (entry, packer) -> entry.getValue().pack(packer.date(entry.getKey())));
    }

    @Override
    public Lessons unpack(Unpacker in, int version) {
      Lessons lessons = new Lessons();
      for (int count = in.integer(); count > 0; count--) {
        lessons.byNight.put(in.date(), Lesson.unpack(in));
      }
      return lessons;
    }
  }
}
