package org.apneastream.training;

import static org.assertj.core.api.Assertions.assertThat;

import org.apneastream.signal.models.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShippedModelsTest {
  @ParameterizedTest
  @CsvSource({
    "surrel2018, apnea-ecg",
    "lomb2016, apnea-ecg",
    "filterbank, ucddb apnea-ecg hugcdn2014"
  })
  void eachIsWhatTrainingFits(String model, String cohorts) throws Exception {
    assertThat(new Training(model).train(PublicCohorts.of(cohorts.split(" ", -1)), step -> {}).id())
        .isEqualTo(Model.shipped(model).id());
  }
}
