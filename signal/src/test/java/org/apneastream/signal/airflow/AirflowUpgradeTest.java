package org.apneastream.signal.airflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.Samples;
import org.junit.jupiter.api.Test;

class AirflowUpgradeTest {
  /** An apnea at 200 s and a hypopnea at 400 s, beside a stuck oximeter. */
  private static AirflowSpan span() {
    short[] values = new short[6000];
    for (int i = 0; i < values.length; i++) {
      double gain = i >= 2000 && i < 2200 ? 0 : i >= 4000 && i < 4300 ? 0.3 : 1;
      values[i] = (short) (1000 * gain * Math.sin(i * Math.PI / 20));
    }
    float[] spo2 = new float[600];
    Arrays.fill(spo2, 96);
    return new AirflowSpan(new Samples(0, 600_000, 10, 1, values), spo2);
  }

  private static AirflowDetector restored(byte[] state) {
    AirflowDetector detector = new AirflowDetector(AirflowMethod.DEFAULT, FlowSensor.THERMAL);
    Unpacker in = new Unpacker(state);
    detector.restore(in);
    in.requireEnd("the detector");
    return detector;
  }

  /** Release 0.1.0 saved the state after 225 s, and went on to this one event. */
  @Test
  void aStretchEndsByTheMethodThatItBeganWith() throws Exception {
    AirflowDetector detector;
    try (InputStream state = getClass().getResourceAsStream("open-in-0.1.0.bin")) {
      detector = restored(state.readAllBytes());
    }
    List<AirflowMinute> minutes = new ArrayList<>();
    detector.accept(span().slice(225_000, 410_000), minutes);
    Packer again = new Packer();
    detector.save(again);
    detector = restored(again.toBytes());
    minutes.addAll(detector.run(List.of(span().slice(410_000, 600_000))));

    assertThat(detector.methodId()).isEqualTo("airflow-baseline-hilbert");
    assertThat(minutes)
        .hasSize(10)
        .flatMap(AirflowMinute::events)
        .containsExactly(new BreathingEvent(199950, 21000, true));
  }

  @Test
  void onlyTheRuleWhoseResultsDifferHasAnotherId() {
    AirflowDetector detector = new AirflowDetector(AirflowMethod.DEFAULT);
    assertThat(detector.methodId()).isEqualTo("airflow-baseline2-hilbert");
    assertThat(detector.run(List.of(span()))).flatMap(AirflowMinute::events).hasSize(2);
    assertThat(
            new AirflowMethod(AirflowMethod.Rule.CIOLEK2015, AirflowMethod.Demodulator.SQUARE).id())
        .isEqualTo("airflow-ciolek2015-square");
  }
}
