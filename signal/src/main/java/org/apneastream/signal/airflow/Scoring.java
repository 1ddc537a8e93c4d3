package org.apneastream.signal.airflow;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.FlowSensor;

/**
 * How one stretch is scored, from its start to its end.
 *
 * @param sensorAware whether it allows for a sensor that creeps, squares the flow or is not alive.
 *     The paper's rule does not, nor does a stretch that release 0.1.0 began.
 */
record Scoring(AirflowMethod method, FlowSensor sensor, boolean sensorAware) {
  static Scoring of(AirflowMethod method, FlowSensor sensor) {
    return new Scoring(method, sensor, method.rule() == AirflowMethod.Rule.BASELINE);
  }

  String id() {
    return method.id(sensorAware);
  }

  /** Whether the signal goes with the square of the flow. */
  boolean squared() {
    return sensorAware && sensor == FlowSensor.NASAL_PRESSURE;
  }

  void pack(Packer out) {
    method.pack(out);
    out.text(sensor.name()).flag(sensorAware);
  }

  /** Takes the version of the detector's layout. */
  static Scoring unpack(Unpacker in, int version) {
    AirflowMethod method = AirflowMethod.unpack(in);
    return version < 2
        ? new Scoring(method, FlowSensor.FLOW, false)
        : new Scoring(method, FlowSensor.valueOf(in.text()), in.flag());
  }
}
