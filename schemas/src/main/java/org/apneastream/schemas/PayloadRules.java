package org.apneastream.schemas;

import static org.apneastream.schemas.Rules.id;
import static org.apneastream.schemas.Rules.impossible;
import static org.apneastream.schemas.Rules.range;

import java.util.List;
import org.apneastream.schemas.avro.Airflow;
import org.apneastream.schemas.avro.BeatSeries;
import org.apneastream.schemas.avro.CompressedEcg;
import org.apneastream.schemas.avro.DeviceMinute;
import org.apneastream.schemas.avro.DeviceScores;
import org.apneastream.schemas.avro.Ecg;
import org.apneastream.schemas.avro.EcgPoints;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.schemas.internal.PayloadType;

/** What each kind of payload may hold. */
public final class PayloadRules {
  public static final int LEAST_ECG_HERTZ = 100;
  public static final int LEAST_FLOW_HERTZ = 1;
  public static final int MOST_ECG_HERTZ = 16_384;
  public static final float LEAST_MICROVOLTS_PER_UNIT = 1e-6f;
  public static final float MOST_MICROVOLTS_PER_UNIT = 1e6f;

  private static final int MOST_BEATS_PER_SECOND = 10;
  private static final int MOST_RS_MICROVOLTS = 100_000;
  private static final int MOST_HEART_RATE_BPM = 255;
  private static final int MOST_MARGIN = 1_000_000;
  private static final int SUMS_IN_A_BLOCK = 256;
  private static final int MOST_REBUILT_SAMPLES = 131_072;

  /** How far the samples may fall short of their upload's duration, or run over it. */
  private static final double SLACK_SECONDS = 0.1;

  private static final long MINUTE_MILLIS = 60_000;

  /** Lets the choice be a switch expression, which must cover every type. */
  private interface Check {
    void run() throws BadMessageException;
  }

  private PayloadRules() {}

  static void check(Upload upload) throws BadMessageException {
    Object payload = upload.getPayload();
    int millis = upload.getDurationMillis();
    Check check =
        switch (PayloadType.of(upload)) {
          case BEAT_SERIES -> () -> beats((BeatSeries) payload, millis);
          case ECG -> () -> ecg((Ecg) payload, millis);
          case ECG_POINTS -> () -> points((EcgPoints) payload, millis);
          case COMPRESSED_ECG -> () -> compressed((CompressedEcg) payload, millis);
          case AIRFLOW -> () -> airflow((Airflow) payload, millis);
          case DEVICE_SCORES ->
              () -> scores((DeviceScores) payload, upload.getOffsetMillis(), millis);
        };
    check.run();
  }

  private static void scores(DeviceScores scores, long offsetMillis, int durationMillis)
      throws BadMessageException {
    id("model", scores.getModel());
    minutes(scores.getMinutes(), offsetMillis, offsetMillis + durationMillis);
  }

  private static void beats(BeatSeries beats, int durationMillis) throws BadMessageException {
    int count = beats.getIntervalsMillis().size();
    range(
        "intervalsMillis has a length that",
        count,
        0,
        MOST_BEATS_PER_SECOND * (durationMillis / 1000L + 10));
    long time = 0;
    int shortest = 0;
    for (int interval : beats.getIntervalsMillis()) {
      range("intervalsMillis has a value that", interval, shortest, Integer.MAX_VALUE);
      time += interval;
      shortest = 1;
    }
    if (count > 0 && time >= durationMillis) {
      throw impossible(
          "intervalsMillis add up to %s, which must be less than durationMillis, %s"
              .formatted(time, durationMillis));
    }
    int amplitudes = beats.getRsMicrovolts().size();
    if (amplitudes != 0 && amplitudes != count) {
      throw impossible("rsMicrovolts has %s values for %s beats".formatted(amplitudes, count));
    }
    for (int amplitude : beats.getRsMicrovolts()) {
      range("rsMicrovolts has a value that", amplitude, 0, MOST_RS_MICROVOLTS);
    }
  }

  private static void ecg(Ecg ecg, int durationMillis) throws BadMessageException {
    lead(ecg.getSampleRateHz(), ecg.getMicrovoltsPerUnit());
    fills(ecg.getSamples().remaining(), ecg.getSampleRateHz(), durationMillis);
  }

  private static void lead(double hertz, float microvoltsPerUnit) throws BadMessageException {
    within("sampleRateHz", hertz, LEAST_ECG_HERTZ, MOST_ECG_HERTZ);
    within(
        "microvoltsPerUnit",
        microvoltsPerUnit,
        LEAST_MICROVOLTS_PER_UNIT,
        MOST_MICROVOLTS_PER_UNIT);
  }

  /** How many samples the job will rebuild. A few bytes could otherwise ask for gigabytes. */
  private static long rebuilt(double hertz, int durationMillis) throws BadMessageException {
    long samples = Math.round(hertz * durationMillis / 1000);
    range("durationMillis gives a number of samples that", samples, 0, MOST_REBUILT_SAMPLES);
    return samples;
  }

  private static void points(EcgPoints points, int durationMillis) throws BadMessageException {
    lead(points.getSampleRateHz(), points.getMicrovoltsPerUnit());
    long last =
        rebuilt(points.getSampleRateHz(), durationMillis)
            + (long) (SLACK_SECONDS * points.getSampleRateHz());
    if (points.getValues().size() != points.getSteps().size()) {
      throw impossible(
          "values has %s numbers for %s steps"
              .formatted(points.getValues().size(), points.getSteps().size()));
    }
    long position = 0;
    int shortest = 0;
    for (int step : points.getSteps()) {
      range("steps has a value that", step, shortest, Integer.MAX_VALUE);
      position += step;
      shortest = 1;
    }
    range("steps has a sum that", position, 0, last);
    for (int value : points.getValues()) {
      range("values has a number that", value, Short.MIN_VALUE, Short.MAX_VALUE);
    }
  }

  private static void compressed(CompressedEcg ecg, int durationMillis) throws BadMessageException {
    lead(ecg.getSampleRateHz(), ecg.getMicrovoltsPerUnit());
    long samples = rebuilt(ecg.getSampleRateHz(), durationMillis);
    double slack = SLACK_SECONDS * ecg.getSampleRateHz();
    int sums = ecg.getSums().size();
    if (sums % SUMS_IN_A_BLOCK != 0
        || 2.0 * sums < samples - slack
        || 2.0 * (sums - SUMS_IN_A_BLOCK) > samples + slack) {
      throw impossible(
          "sums has %s values, but %s samples take %s"
              .formatted(
                  sums,
                  samples,
                  (samples + 2 * SUMS_IN_A_BLOCK - 1) / (2 * SUMS_IN_A_BLOCK) * SUMS_IN_A_BLOCK));
    }
  }

  private static void airflow(Airflow airflow, int durationMillis) throws BadMessageException {
    within("sampleRateHz", airflow.getSampleRateHz(), LEAST_FLOW_HERTZ, MOST_ECG_HERTZ);
    fills(airflow.getSamples().remaining(), airflow.getSampleRateHz(), durationMillis);
    int seconds = airflow.getSpo2Percent().size();
    if (seconds > 0 && Math.abs(seconds - durationMillis / 1000.0) > 1) {
      throw impossible(
          "spo2Percent has %s values for %s ms; expected one a second"
              .formatted(seconds, durationMillis));
    }
    for (float percent : airflow.getSpo2Percent()) {
      within("spo2Percent has a value that", percent, 0, 100);
    }
  }

  private static void fills(int bytes, double hertz, int durationMillis)
      throws BadMessageException {
    double expected = hertz * durationMillis / 1000;
    if (bytes % Short.BYTES != 0
        || Math.abs(bytes / (double) Short.BYTES - expected) > Math.max(1, SLACK_SECONDS * hertz)) {
      throw impossible(
          "samples has %s bytes, but %s ms at %s Hz take %s"
              .formatted(bytes, durationMillis, hertz, Short.BYTES * Math.round(expected)));
    }
  }

  static void minutes(List<DeviceMinute> minutes, long fromMillis, long toMillis)
      throws BadMessageException {
    long earliest = fromMillis;
    for (DeviceMinute minute : minutes) {
      long start = minute.getMinute() * MINUTE_MILLIS;
      if (start < earliest || start >= toMillis) {
        throw impossible(
            "minute " + minute.getMinute() + " is out of order, or does not begin in this upload");
      }
      earliest = start + MINUTE_MILLIS;
      range("heartRateBpm", minute.getHeartRateBpm(), 0, MOST_HEART_RATE_BPM);
      within("margin", minute.getMargin(), -MOST_MARGIN, MOST_MARGIN);
      if (minute.getRsScore() != null) {
        within("rsScore", minute.getRsScore(), 0, 1);
      }
    }
  }

  /** Refuses NaN too. */
  private static void within(String field, double value, float least, float most)
      throws BadMessageException {
    if (!(value >= least && value <= most)) {
      throw impossible(
          "%s is %s; it must be from %s to %s".formatted(field, (float) value, least, most));
    }
  }
}
