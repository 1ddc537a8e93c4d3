package org.apneastream.operators.internal.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apneastream.operators.flow.Erase;
import org.apneastream.operators.flow.Finding;
import org.apneastream.operators.flow.LiveMinutes;
import org.apneastream.operators.flow.OfPatient;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.operators.flow.Sighting;
import org.apneastream.signal.nights.Motion;
import org.junit.jupiter.api.Test;

class PatientOperatorTest {
  /** A new operator, whose author has given no thought to erasure. */
  private static final class Careless extends FindingOperator<Finding> {
    Careless() {
      super(Onward.asFinding());
    }

    @Override
    protected void declare(PatientState state) {
      MapState<Long, Long> seen = state.map("seen", LongSerializer.INSTANCE, Duration.ofDays(1));
      take(Sighting.class, (sighting, context, out) -> seen.put(sighting.arrivalMillis(), 0L));
    }
  }

  private static Origin origin(String patient) {
    return new Origin(patient, "c", "s", "d", "r", 0, "UTC");
  }

  @Test
  void anErasureClearsThatPatientsStateAndGoesOnWithAllElseThatIsNotTheOperatorsWork()
      throws Exception {
    Finding other = new LiveMinutes(origin("ann"), List.of(), Motion.NONE, 0);
    Finding erase = new Erase(new Receipt("erasures", 0, 0, 0), "ann");
    try (var harness =
        new KeyedOneInputStreamOperatorTestHarness<String, Finding, Finding>(
            new KeyedProcessOperator<>(new Careless()), OfPatient.key(), Types.STRING)) {
      harness.setup(
          Finding.TYPE.createSerializer(harness.getExecutionConfig().getSerializerConfig()));
      harness.open();
      harness.processElement(new Sighting(origin("ann"), 0, 0, null, true, 0), 0);
      harness.processElement(new Sighting(origin("bob"), 0, 0, null, true, 0), 0);
      harness.processElement(other, 0);
      assertThat(harness.numKeyedStateEntries()).isEqualTo(2);

      harness.processElement(erase, 0);

      assertThat(harness.numKeyedStateEntries()).isEqualTo(1);
      assertThat(harness.extractOutputValues())
          .hasExactlyElementsOfTypes(LiveMinutes.class, Erase.class);
    }
  }
}
