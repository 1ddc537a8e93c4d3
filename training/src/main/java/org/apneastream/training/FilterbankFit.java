package org.apneastream.training;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import org.apneastream.signal.filterbank.MinuteFeatures;
import org.apneastream.signal.models.Filterbank;
import org.apneastream.signal.models.Method;
import org.apneastream.signal.network.Layer;
import org.apneastream.signal.stages.Beats;
import org.apneastream.training.internal.Rounding;
import org.apneastream.training.internal.network.LearningNetwork;

/** Fits the filter-bank model on runs of minutes, drawn at random from its nights' variations. */
final class FilterbankFit {
  // Chosen by cross-validation, with whole patients and whole hospitals left out.
  private static final int EPOCHS = 45;
  private static final int RUN_MINUTES = 100;
  private static final int RUNS_A_STEP = 8;
  private static final double PEAK_RATE = 0.005;

  /** A run's features are all offset by noise of this size, as another patient's would be. */
  private static final double OFFSET_DEVIATIONS = 0.18;

  private static final int FEWEST_STEPS = 200;

  /** A night's variations serve every fit that it is in. */
  private final Map<Beats, Variations> varied = new ConcurrentHashMap<>();

  Method fit(List<LabelledNight> nights) {
    List<Variations> all =
        nights.stream()
            .map(night -> varied.computeIfAbsent(night.beats(), Variations::of))
            .toList();
    List<String> cohorts = nights.stream().map(LabelledNight::cohort).distinct().toList();
    Random random = new Random(1);
    LearningNetwork learner = new LearningNetwork(cohorts.size(), random);

    List<float[]> recorded =
        all.stream().flatMap(night -> Arrays.stream(night.features().get(0))).toList();
    float[] means = new float[MinuteFeatures.FEATURES];
    float[] deviations = new float[MinuteFeatures.FEATURES];
    for (int i = 0; i < means.length; i++) {
      int feature = i;
      double mean = recorded.stream().mapToDouble(row -> row[feature]).average().orElseThrow();
      means[i] = Rounding.toFourDigits(mean);
      deviations[i] =
          Rounding.toFourDigits(
              1e-4
                  + Math.sqrt(
                      recorded.stream()
                          .mapToDouble(row -> (row[feature] - mean) * (row[feature] - mean))
                          .average()
                          .orElseThrow()));
    }
    float rsMean =
        Rounding.toFourDigits(
            recorded.stream()
                .mapToDouble(row -> row[MinuteFeatures.FEATURES])
                .filter(Double::isFinite)
                .average()
                .orElse(0));
    Filterbank untrained = learner.method(means, deviations, rsMean);

    int steps = Math.max(FEWEST_STEPS, EPOCHS * (recorded.size() / (RUN_MINUTES * RUNS_A_STEP)));
    for (int step = 0; step < steps; step++) {
      for (int run = 0; run < RUNS_A_STEP; run++) {
        int drawn = random.nextInt(nights.size());
        LabelledNight night = nights.get(drawn);
        learnRun(
            learner, untrained, night, all.get(drawn), cohorts.indexOf(night.cohort()), random);
      }
      learner.step(rate((step + 0.5) / steps));
    }
    return learner.method(means, deviations, rsMean);
  }

  private static void learnRun(
      LearningNetwork learner,
      Filterbank scales,
      LabelledNight night,
      Variations variations,
      int cohort,
      Random random) {
    float[][] rows = variations.features().get(random.nextInt(variations.features().size()));
    int length = Math.min(RUN_MINUTES, rows.length);
    // Drawn from beyond both ends, so that the first and last minutes get their share.
    int start =
        Math.max(0, Math.min(rows.length - length, random.nextInt(rows.length - length + 60) - 30));
    float[] offsets = new float[MinuteFeatures.FEATURES];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = (float) (OFFSET_DEVIATIONS * random.nextGaussian());
    }
    float[][] features = new float[length][];
    float[] rs = new float[length];
    float[] apnea = new float[length];
    for (int t = 0; t < length; t++) {
      features[t] = scales.network().standardised(rows[start + t]);
      Layer.addScaled(features[t], 1, offsets);
      float score = variations.rsScores()[start + t];
      rs[t] = Float.isNaN(score) ? 0 : score - scales.rsMean();
      Boolean label = night.apnea().get(start + t);
      apnea[t] = label == null ? Float.NaN : label ? 1 : 0;
    }
    learner.learn(features, rs, apnea, cohort);
  }

  /** Rises over the first tenth, and then falls to 0 along a cosine. */
  private static float rate(double progress) {
    return (float)
        (PEAK_RATE
            * (progress < 0.1
                ? progress / 0.1
                : (1 + StrictMath.cos(Math.PI * (progress - 0.1) / 0.9)) / 2));
  }
}
