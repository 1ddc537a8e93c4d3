package org.apneastream.signal.bands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import uk.me.berndporr.iirj.Butterworth;

class BandEnergyTest {
  private static final BandEnergy APNEA_BAND = new BandEnergy(0.010, 0.045);

  @Property(tries = 50, seed = "1")
  void agreesWithALibrarysButterworthFilter(@ForAll long seed) {
    Random random = new Random(seed);
    float[] series = new float[300];
    double mean = 0;
    for (int i = 0; i < series.length; i++) {
      series[i] = (float) (900 + 40 * random.nextGaussian());
      mean += series[i] / 300.0;
    }
    Butterworth filter = new Butterworth();
    filter.bandPass(1, 1, (0.010 + 0.045) / 2, 0.045 - 0.010);
    double in = 0;
    double out = 0;
    for (float value : series) {
      in += Math.pow(value - mean, 2);
      out += Math.pow(filter.filter(value - mean), 2);
    }
    assertThat((double) APNEA_BAND.share(series)).isCloseTo(out / in, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"0.010, 0.5", "0.045, 0.5", "0.0212, 1", "0.25, 0.012"})
  void passesHalfTheEnergyAtItsEdgesAndAllAtItsCentre(double cyclesPerBeat, float share) {
    float[] series = new float[20_000];
    for (int i = 0; i < series.length; i++) {
      series[i] = (float) (900 + 50 * Math.sin(2 * Math.PI * cyclesPerBeat * i));
    }
    assertThat(APNEA_BAND.share(series)).isCloseTo(share, within(0.005f));
  }

  @Test
  void hasNoScoreForASeriesThatDoesNotVary() {
    assertThat(APNEA_BAND.share(new float[300])).isNaN();
  }
}
