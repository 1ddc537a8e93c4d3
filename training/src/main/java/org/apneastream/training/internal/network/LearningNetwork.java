package org.apneastream.training.internal.network;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.apneastream.signal.filterbank.MinuteFeatures;
import org.apneastream.signal.models.Filterbank;
import org.apneastream.signal.network.Layer;
import org.apneastream.signal.network.Network;
import org.apneastream.signal.smoothing.Surroundings;
import org.apneastream.training.internal.Rounding;

/** The network in training, with logistic loss and dropout. */
public final class LearningNetwork {
  private static final int HIDDEN = 24;
  private static final int CHANNELS = 12;
  private static final int MIXING = 16;
  private static final float DROPOUT = 0.15f;

  /** One weight must keep pace with the network's thousands, or they learn noise in its place. */
  private static final float RS_SCALE = 50;

  /** Hospitals differ in what they call apnea. An offset for each takes that up, and is dropped. */
  private static final float COHORT_SCALE = 5;

  private final LearningLayer hidden;
  private final LearningLayer channels;
  private final LearningLayer mixing;
  private final LearningLayer fromMixing;
  private final LearningLayer direct;

  /** Over the RS score, and then the cohorts. */
  private final LearningLayer extras;

  private final int cohorts;
  private final SplittableRandom dropout;

  public LearningNetwork(int cohorts, Random random) {
    this.cohorts = cohorts;
    hidden = new LearningLayer(MinuteFeatures.FEATURES, HIDDEN, 1, random);
    channels = new LearningLayer(HIDDEN, CHANNELS, 1, random);
    mixing = new LearningLayer(Surroundings.VIEWS * CHANNELS, MIXING, 1, random);
    fromMixing = new LearningLayer(MIXING, 1, 1, random);
    direct = new LearningLayer(Surroundings.VIEWS * CHANNELS, 1, 1, random);
    extras = new LearningLayer(1 + cohorts, 1, 0, random);
    dropout = new SplittableRandom(random.nextLong());
  }

  /**
   * Gathers the gradient over consecutive minutes.
   *
   * @param features standardised; it overwrites them
   * @param rs each minute's distance from the mean RS score
   * @param apnea 1, 0, or NaN where there is no label
   */
  public void learn(float[][] features, float[] rs, float[] apnea, int cohort) {
    float[][] units = new float[features.length][];
    float[][] condensed = new float[features.length][];
    for (int t = 0; t < features.length; t++) {
      units[t] = drop(Layer.rectified(hidden.layer.apply(drop(features[t]))));
      condensed[t] = channels.layer.apply(units[t]);
    }
    float[][] views = Views.forward(condensed);
    float[] extra = new float[1 + cohorts];
    Arrays.fill(extra, -COHORT_SCALE / cohorts);
    extra[1 + cohort] += COHORT_SCALE;
    for (int t = 0; t < features.length; t++) {
      extra[0] = RS_SCALE * rs[t];
      views[t] =
          Float.isNaN(apnea[t]) ? new float[views[t].length] : learnHead(views[t], extra, apnea[t]);
    }
    float[][] atChannels = Views.back(views);
    for (int t = 0; t < features.length; t++) {
      hidden.learn(
          features[t],
          through(units[t], channels.back(units[t], atChannels[t]), 1 / (1 - DROPOUT)));
    }
  }

  /** Returns the gradient at the surroundings. */
  private float[] learnHead(float[] views, float[] extra, float apnea) {
    float[] mixed = Layer.rectified(mixing.layer.apply(views));
    float margin =
        direct.layer.apply(views)[0]
            + fromMixing.layer.apply(mixed)[0]
            + extras.layer.apply(extra)[0];
    float[] error = {(float) (1 / (1 + StrictMath.exp(-margin))) - apnea};
    extras.learn(extra, error);
    float[] gradient = direct.back(views, error);
    Layer.addScaled(
        gradient, 1, mixing.back(views, through(mixed, fromMixing.back(mixed, error), 1)));
    return gradient;
  }

  /** A gradient passes only the units that were active. */
  private static float[] through(float[] units, float[] gradient, float gain) {
    for (int i = 0; i < units.length; i++) {
      gradient[i] = units[i] > 0 ? gain * gradient[i] : 0;
    }
    return gradient;
  }

  private float[] drop(float[] values) {
    long bits = 0;
    for (int i = 0; i < values.length; i++, bits >>>= Byte.SIZE) {
      bits = i % Long.BYTES == 0 ? dropout.nextLong() : bits;
      values[i] *= (bits & 0xFF) < 256 * DROPOUT ? 0 : 1 / (1 - DROPOUT);
    }
    return values;
  }

  public void step(float rate) {
    for (LearningLayer layer : List.of(hidden, channels, mixing, fromMixing, direct, extras)) {
      layer.step(rate);
    }
  }

  public Filterbank method(float[] means, float[] deviations, float rsMean) {
    Layer linear = direct.rounded();
    Layer extra = extras.rounded();
    linear.biases()[0] = Rounding.toFourDigits(linear.biases()[0] + extra.biases()[0]);
    return new Filterbank(
        new Network(
            means,
            deviations,
            hidden.rounded(),
            channels.rounded(),
            mixing.rounded(),
            fromMixing.rounded(),
            linear),
        rsMean,
        Rounding.toFourDigits(RS_SCALE * extra.weights()[0][0]));
  }
}
