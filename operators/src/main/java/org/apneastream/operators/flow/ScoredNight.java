package org.apneastream.operators.flow;

import java.time.LocalDate;
import java.util.List;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;
import org.jspecify.annotations.Nullable;

/**
 * A whole night's verdicts, on their way from the SVM to the night's summary.
 *
 * @param recordings earliest first; at least one
 * @param minutes counted from {@code startEpochMinute}
 * @param airflow likewise
 * @param report what asked for it, or null if the patient's SVM changed
 */
public record ScoredNight(
    List<Origin> recordings,
    LocalDate night,
    String modelId,
    AhiEstimator estimator,
    @Nullable String personalModel,
    long startEpochMinute,
    List<MinuteMargin> minutes,
    Counted airflow,
    long asOfMillis,
    @Nullable Report report)
    implements Finding {

  @Override
  public String patient() {
    return recordings.get(0).patient();
  }

  @Override
  public void pack(Packer out) {
    estimator.pack(out.list(recordings, Origin::pack).date(night).text(modelId));
    out.optional(personalModel, (id, packer) -> packer.text(id)).number(startEpochMinute);
    MinuteMargin.packAll(minutes, out);
    airflow.pack(out);
    out.number(asOfMillis).optional(report, Report::pack);
  }

  static ScoredNight unpack(Unpacker in) {
    return new ScoredNight(
        in.list(Origin::unpack),
        in.date(),
        in.text(),
        AhiEstimator.unpack(in),
        in.optional(Unpacker::text),
        in.number(),
        MinuteMargin.unpackAll(in),
        Counted.unpack(in),
        in.number(),
        in.optional(Report::unpack));
  }
}
