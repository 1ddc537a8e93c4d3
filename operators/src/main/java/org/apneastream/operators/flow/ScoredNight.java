package org.apneastream.operators.flow;

import java.time.LocalDate;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apneastream.operators.state.Codec;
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
    long asOfMillis,
    @Nullable Report report)
    implements OfPatient {
  public static final TypeInformation<ScoredNight> TYPE = new Format().typeOf(ScoredNight.class);

  @Override
  public String patient() {
    return recordings.get(0).patient();
  }

  private static final class Format implements Codec<ScoredNight> {
    @Override
    public void pack(ScoredNight value, Packer out) {
      value.estimator.pack(
          out.list(value.recordings, Origin::pack).date(value.night).text(value.modelId));
      out.optional(value.personalModel, (id, packer) -> packer.text(id))
          .number(value.startEpochMinute);
      MinuteMargin.packAll(value.minutes, out);
      out.number(value.asOfMillis).optional(value.report, Report::pack);
    }

    @Override
    public ScoredNight unpack(Unpacker in, int version) {
      return new ScoredNight(
          in.list(Origin::unpack),
          in.date(),
          in.text(),
          AhiEstimator.unpack(in),
          in.optional(Unpacker::text),
          in.number(),
          MinuteMargin.unpackAll(in),
          in.number(),
          in.optional(Report::unpack));
    }
  }
}
