package org.apneastream.operators.flow;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.internal.nights.Circumstances;
import org.apneastream.signal.internal.nights.SleepPeriod;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.MinuteMargin;
import org.jspecify.annotations.Nullable;

/**
 * A whole night's verdicts, on their way from the SVM to the night's summary.
 *
 * @param recordings earliest first; at least one
 * @param minutes counted from {@code startEpochMinute}
 * @param airflow likewise
 * @param report what asked for it, or null if the patient's SVM or a neighbouring night changed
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
    @Nullable Report report,
    Circumstances circumstances)
    implements Finding {

  /** Of a night that is all sleep. */
  public ScoredNight(
      List<Origin> recordings,
      LocalDate night,
      String modelId,
      AhiEstimator estimator,
      @Nullable String personalModel,
      long startEpochMinute,
      List<MinuteMargin> minutes,
      Counted airflow,
      long asOfMillis,
      @Nullable Report report) {
    this(
        recordings,
        night,
        modelId,
        estimator,
        personalModel,
        startEpochMinute,
        minutes,
        airflow,
        asOfMillis,
        report,
        new Circumstances(
            new SleepPeriod(0, lengthOf(minutes, airflow), Set.of(), false, false),
            0,
            null,
            FlowSensor.FLOW,
            false));
  }

  private static int lengthOf(List<MinuteMargin> minutes, Counted airflow) {
    return IntStream.concat(
                minutes.stream().mapToInt(MinuteMargin::minute),
                airflow.minutes().stream().mapToInt(AirflowMinute::minute))
            .max()
            .orElse(-1)
        + 1;
  }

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
    circumstances.pack(out);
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
        in.optional(Report::unpack),
        Circumstances.unpack(in));
  }
}
