package org.apneastream.operators.svm;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apneastream.operators.flow.NightLabels;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.svm.Evidence;
import org.jspecify.annotations.Nullable;

/** One night's labels, with a copy of the night, which outlives its history. */
final class Lesson {
  private static final Layout LAYOUT = new Layout("lesson", 1);

  /** Labels that prove not to fit leave earlier ones in force, so a few are kept. */
  private static final int MOST_VERSIONS = 4;

  /** Newest first. */
  private List<NightLabels> versions = new ArrayList<>();

  /** So many of the newest have not been held against the finished night. */
  private int unchecked;

  /** Null until the night has been published. */
  private @Nullable NightMargins night;

  void label(NightLabels labels) {
    versions.add(0, labels);

    if (versions.size() > MOST_VERSIONS) {
      versions.remove(
          versions.get(MOST_VERSIONS).equals(inForce()) ? MOST_VERSIONS - 1 : MOST_VERSIONS);
    }
    unchecked = Math.min(versions.size(), unchecked + 1);
  }

  /** A night only grows, unless its history has expired and a late fragment has begun it anew. */
  void observe(NightMargins published) {
    if (night == null || published.recordedMinutes() >= night.recordedMinutes()) {
      night = published;
    }
  }

  boolean waitsForItsNight() {
    return night == null;
  }

  long labelledAtMillis() {
    return versions.get(0).receipt().arrivalMillis();
  }

  /** The newest labels that fit the night as it stands, so that the order of arrival is moot. */
  @Nullable NightLabels inForce() {
    return night == null
        ? null
        : versions.stream().filter(labels -> misfit(labels) == null).findFirst().orElse(null);
  }

  /** The population model that scored the night, which must have arrived. */
  String modelId() {
    return Objects.requireNonNull(night).modelId;
  }

  /** Takes labels that are {@link #inForce}. */
  void teach(NightLabels labels, Evidence evidence) {
    NightMargins known = Objects.requireNonNull(night);
    evidence.add(
        Objects.requireNonNull(labels.reference()), timeline(known, labels), known.estimator);
  }

  /** Tells of each misfit once, when no more of the night is expected. */
  void refuseMisfits(Consumer<Rejection> rejected) {
    if (night == null || night.open) {
      return;
    }
    String cohort = night.tracks().iterator().next().origin().cohort();
    for (NightLabels labels : versions.subList(0, unchecked)) {
      String misfit = misfit(labels);
      if (misfit != null) {
        rejected.accept(
            labels
                .receipt()
                .reject(
                    labels.patient(),
                    cohort,
                    new BadMessageException(
                        RejectionReason.CONFLICT,
                        "the labels do not fit the night of " + labels.night() + ": " + misfit)));
      }
    }
    unchecked = 0;
  }

  private @Nullable String misfit(NightLabels labels) {
    NightMargins known = Objects.requireNonNull(night);
    return Objects.requireNonNull(labels.reference())
        .misfit(timeline(known, labels), known.estimator);
  }

  /** The night's minutes, counted as the labels count them. */
  private static List<MinuteMargin> timeline(NightMargins known, NightLabels labels) {
    Long start = labels.startEpochMinute();
    int lead = start == null ? 0 : (int) (start - known.startEpochMinute());
    return known.timeline().minutes().stream()
        .filter(minute -> minute.minute() >= lead)
        .map(minute -> minute.at(minute.minute() - lead))
        .toList();
  }

  void pack(Packer out) {
    LAYOUT.write(out);
    out.list(versions, NightLabels::pack).number(unchecked).optional(night, NightMargins::pack);
  }

  static Lesson unpack(Unpacker in) {
    LAYOUT.read(in);
    Lesson lesson = new Lesson();
    lesson.versions = in.list(NightLabels::unpack);
    lesson.unchecked = in.integer();
    lesson.night = in.optional(NightMargins::unpack);
    return lesson;
  }
}
