package org.apneastream.operators.intake;

import java.util.Objects;
import org.apneastream.operators.internal.messages.Symbols;
import org.apneastream.schemas.avro.Airflow;
import org.apneastream.schemas.avro.BeatSeries;
import org.apneastream.schemas.avro.CompressedEcg;
import org.apneastream.schemas.avro.DeviceMinute;
import org.apneastream.schemas.avro.DeviceScores;
import org.apneastream.schemas.avro.Ecg;
import org.apneastream.schemas.avro.EcgPoints;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.schemas.internal.PayloadType;
import org.apneastream.signal.sampling.Measurements;
import org.apneastream.signal.sampling.Points;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.MinuteMargin;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.ScoredMinutes;
import org.apneastream.signal.stages.Span;

/** Reads the payloads of uploads that have passed the rules. */
final class PayloadReader {
  private PayloadReader() {}

  static Span spanOf(Upload upload) {
    long start = upload.getOffsetMillis();
    long end = start + upload.getDurationMillis();
    Object payload = upload.getPayload();
    return switch (PayloadType.of(upload)) {
      case BEAT_SERIES -> beats(start, end, (BeatSeries) payload);
      case ECG -> ecg(start, end, (Ecg) payload);
      case ECG_POINTS -> ecg(start, end, (EcgPoints) payload);
      case COMPRESSED_ECG -> ecg(start, end, (CompressedEcg) payload);
      case DEVICE_SCORES -> scores(start, end, (DeviceScores) payload);
      case AIRFLOW -> airflow(start, end, (Airflow) payload);
    };
  }

  private static Samples ecg(long start, long end, Ecg ecg) {
    return new Samples(
        start,
        end,
        ecg.getSampleRateHz(),
        ecg.getMicrovoltsPerUnit(),
        Samples.valuesOf(ecg.getSamples()));
  }

  private static Samples ecg(long start, long end, CompressedEcg ecg) {
    return new Measurements(ecg.getSums().stream().mapToInt(sum -> sum).toArray())
        .rebuild(start, end, ecg.getSampleRateHz(), ecg.getMicrovoltsPerUnit());
  }

  private static Samples ecg(long start, long end, EcgPoints ecg) {
    return points(ecg).rebuild(start, end, ecg.getSampleRateHz(), ecg.getMicrovoltsPerUnit());
  }

  private static ScoredMinutes scores(long start, long end, DeviceScores scores) {
    return new ScoredMinutes(
        start,
        end,
        scores.getModel(),
        scores.getMinutes().stream().map(PayloadReader::margin).toList());
  }

  private static AirflowSpan airflow(long start, long end, Airflow airflow) {
    float[] spo2 = new float[airflow.getSpo2Percent().size()];
    for (int i = 0; i < spo2.length; i++) {
      spo2[i] = airflow.getSpo2Percent().get(i);
    }
    return new AirflowSpan(
        new Samples(
            start, end, airflow.getSampleRateHz(), 1, Samples.valuesOf(airflow.getSamples())),
        spo2);
  }

  private static Points points(EcgPoints ecg) {
    int[] positions = new int[ecg.getSteps().size()];
    short[] values = new short[positions.length];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = (i == 0 ? 0 : positions[i - 1]) + ecg.getSteps().get(i);
      values[i] = ecg.getValues().get(i).shortValue();
    }
    return new Points(positions, values, positions.length);
  }

  private static Beats beats(long start, long end, BeatSeries series) {
    long[] times = new long[series.getIntervalsMillis().size()];
    int[] amplitudes = new int[times.length];
    long time = start;
    for (int i = 0; i < times.length; i++) {
      time += series.getIntervalsMillis().get(i);
      times[i] = time;
    }
    for (int i = 0; i < series.getRsMicrovolts().size(); i++) {
      amplitudes[i] = series.getRsMicrovolts().get(i);
    }
    return new Beats(start, end, times, amplitudes);
  }

  static MinuteMargin margin(DeviceMinute minute) {
    return new MinuteMargin(
        minute.getMinute(),
        Symbols.qualityOf(minute.getQuality()),
        minute.getMargin(),
        Objects.requireNonNullElse(minute.getRsScore(), Float.NaN),
        minute.getHeartRateBpm());
  }
}
