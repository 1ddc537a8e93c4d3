package org.apneastream.operators.sequencing;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apneastream.operators.flow.Piece;
import org.apneastream.operators.flow.PublishedModel;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.operators.state.Lifetimes;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.stages.ScoredMinutes;

/** Knows every published model, and holds each of a patient's nights to one of them. */
final class NightModels {
  private static final Comparator<PublishedModel> BY_PUBLICATION =
      Comparator.comparingLong(PublishedModel::arrivalMillis)
          .thenComparingLong(PublishedModel::offset);

  private final TreeSet<PublishedModel> published = new TreeSet<>(BY_PUBLICATION);
  private final Map<String, Model> byId = new HashMap<>();

  /** The model's id by the night's epoch day. It expires with the night's history. */
  private final MapState<Long, String> chosen;

  NightModels(PatientState state) {
    chosen = state.map("night-models", StringSerializer.INSTANCE, Lifetimes.NIGHT_HISTORY);
  }

  void add(PublishedModel model) {
    published.add(model);
    byId.put(model.model().id(), model.model());
  }

  boolean isPublished(String id) {
    return byId.containsKey(id);
  }

  /** False once the night's history has expired. */
  boolean remembers(LocalDate night) throws Exception {
    return chosen.get(night.toEpochDay()) != null;
  }

  Model byId(String id) {
    Model model = byId.get(id);
    if (model == null) {
      throw new IllegalStateException(
          "model " + id + " is scoring a night but is no longer known; publish its file again");
    }
    return model;
  }

  /** The night's model, which is chosen at the first call. */
  Model of(LocalDate night, long nowMillis) throws Exception {
    String id = chosen.get(night.toEpochDay());
    Model model = id == null ? newest(night, nowMillis) : byId(id);
    // Written each time, so that the choice lives as long as the night's margins do.
    choose(night, model.id());
    return model;
  }

  void choose(LocalDate night, String id) throws Exception {
    chosen.put(night.toEpochDay(), id);
  }

  /**
   * The nights that a piece of scores needs to have the device's model; none for other pieces.
   * Throws if they cannot.
   */
  List<LocalDate> checkDeviceModel(Piece piece) throws Exception {
    if (!(piece.span() instanceof ScoredMinutes scores)) {
      return List.of();
    }
    if (!isPublished(scores.modelId())) {
      throw new BadMessageException(
          RejectionReason.UNSUPPORTED,
          "the device's model, "
              + scores.modelId()
              + ", has not been published; run \"apneastream model publish FILE --from 2999-01-01\"");
    }
    LocalDate last =
        Collections.max(
            List.of(piece.night(), piece.origin().nightAt(Math.max(0, scores.endMillis() - 1))));
    List<LocalDate> nights = piece.night().datesUntil(last.plusDays(1)).toList();
    for (LocalDate night : nights) {
      String id = chosen.get(night.toEpochDay());
      if (id != null && !id.equals(scores.modelId())) {
        throw new BadMessageException(
            RejectionReason.CONFLICT,
            "the device's model is %s, but the night of %s is scored by %s"
                .formatted(scores.modelId(), night, id));
      }
    }
    return nights;
  }

  /** A backlog gets the models that it would have got live; the first covers what none does. */
  private Model newest(LocalDate night, long nowMillis) {
    for (PublishedModel candidate : published.descendingSet()) {
      if (candidate.arrivalMillis() <= nowMillis && !candidate.firstNight().isAfter(night)) {
        return candidate.model();
      }
    }
    if (published.isEmpty()) {
      throw new IllegalStateException(
          "no model has been published; run \"apneastream model publish\"");
    }
    return published.first().model();
  }
}
