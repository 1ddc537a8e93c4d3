package org.apneastream.recordings.airflow;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apneastream.signal.airflow.AirflowDetector;
import org.apneastream.signal.airflow.AirflowMethod;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.airflow.BreathingEvent;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.FlowSensor;
import org.apneastream.signal.stages.Samples;

/** Samples a signal, and scores it as airflow. */
final class Signals {
  private Signals() {}

  /** Asks for each time in turn. NaN is a missing sample. */
  static Samples sampled(int seconds, double hertz, DoubleUnaryOperator bySecond) {
    short[] values = new short[(int) Math.ceil(seconds * hertz)];
    for (int i = 0; i < values.length; i++) {
      double value = bySecond.applyAsDouble(i / hertz);
      values[i] =
          Double.isNaN(value)
              ? Samples.MISSING
              : (short) Math.round(Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, value)));
    }
    return new Samples(0, 1000L * seconds, hertz, 1, values);
  }

  static List<AirflowMinute> scored(Samples flow, FlowSensor sensor, float... spo2) {
    return new AirflowDetector(AirflowMethod.DEFAULT, sensor)
        .run(List.of(new AirflowSpan(flow, spo2)));
  }

  static List<BreathingEvent> events(List<AirflowMinute> minutes) {
    return minutes.stream().flatMap(minute -> minute.events().stream()).toList();
  }

  static int scorable(List<AirflowMinute> minutes) {
    return (int) minutes.stream().filter(AirflowMinute::scorable).count();
  }
}
