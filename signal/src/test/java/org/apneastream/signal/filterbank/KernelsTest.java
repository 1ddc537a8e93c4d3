package org.apneastream.signal.filterbank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apneastream.signal.network.Layer;
import uk.me.berndporr.iirj.Butterworth;

/** The loops that are unrolled or interleaved for speed, against their plain forms. */
class KernelsTest {
  @Property(tries = 50, seed = "1")
  void filtersAloneAndInPairsAreButterworths(@ForAll long seed) {
    Random random = new Random(seed);
    double low = random.nextDouble(0.01, 0.2);
    BandPass slow = new BandPass(low, 2 * low);
    BandPass quick = new BandPass(2 * low, 0.7);
    Butterworth slowDesign = design(low, 2 * low);
    Butterworth quickDesign = design(2 * low, 0.7);
    float[] memory = new float[3 * BandPass.MEMORY];
    for (int minute = 0; minute < 3; minute++) {
      float[] in = noise(120, random);
      float[] slowOut = new float[in.length];
      float[] quickOut = new float[in.length];
      slow.filterWith(quick, in, memory, BandPass.MEMORY, slowOut, quickOut);

      assertThat(slow.filter(in, memory, 0)).isEqualTo(slowOut);
      for (int i = 0; i < in.length; i++) {
        assertThat((double) slowOut[i]).isCloseTo(slowDesign.filter(in[i]), within(1e-3));
        assertThat((double) quickOut[i]).isCloseTo(quickDesign.filter(in[i]), within(1e-3));
      }
    }
  }

  @Property(tries = 200, seed = "2")
  void aCorrelationIsTheScaledSumOfLaggedProducts(@ForAll long seed) {
    Random random = new Random(seed);
    float[] leading = noise(random.nextInt(2, 130), random);
    float[] following = random.nextBoolean() ? leading : noise(leading.length, random);
    float[] found = Statistics.correlation(leading, following, random.nextInt(leading.length));

    double scale = Math.sqrt(products(leading, leading, 0) * products(following, following, 0));
    for (int lag = 0; lag < found.length; lag++) {
      assertThat((double) found[lag])
          .isCloseTo(products(leading, following, lag) / scale, within(1e-5));
    }
  }

  @Property(tries = 200, seed = "3")
  void aLayerAddsItsRowsInOrder(@ForAll long seed) {
    Random random = new Random(seed);
    float[] inputs = noise(random.nextInt(1, 30), random);
    float[] biases = noise(random.nextInt(1, 30), random);
    float[][] weights = new float[inputs.length][];
    float[] expected = biases.clone();
    for (int i = 0; i < inputs.length; i++) {
      weights[i] = noise(biases.length, random);
      for (int j = 0; j < biases.length; j++) {
        expected[j] += inputs[i] * weights[i][j];
      }
    }
    assertThat(new Layer(weights, biases).apply(inputs)).isEqualTo(expected);
  }

  private static Butterworth design(double low, double high) {
    Butterworth design = new Butterworth();
    design.bandPass(2, 2, (low + high) / 2, high - low);
    return design;
  }

  private static double products(float[] leading, float[] following, int lag) {
    return IntStream.range(lag, leading.length)
        .mapToDouble(i -> (double) leading[i - lag] * following[i])
        .sum();
  }

  private static float[] noise(int length, Random random) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }
}
