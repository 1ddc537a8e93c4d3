package org.apneastream.signal.stages;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** What measured a recording's airflow. The constants run from the most telling to the least. */
public enum FlowSensor {
  /** The flow itself, as a CPAP machine or a pneumotachograph gives it. */
  FLOW(0),
  /** Pressure in a nasal cannula, which goes with the square of the flow. */
  NASAL_PRESSURE(1),
  /** A file does not say. It may be thermal. */
  UNKNOWN(2),
  /** A thermistor or thermocouple, in which hypopneas hardly show. */
  THERMAL(3);

  /** It is stored, so it never changes. */
  private final int tag;

  FlowSensor(int tag) {
    this.tag = tag;
  }

  /** Whether a low count from this sensor alone can clear a patient. */
  public boolean showsHypopneas() {
    return this == FLOW || this == NASAL_PRESSURE;
  }

  void pack(Packer out) {
    out.number(tag);
  }

  static FlowSensor unpack(Unpacker in) {
    int tag = in.integer();
    for (FlowSensor sensor : values()) {
      if (sensor.tag == tag) {
        return sensor;
      }
    }
    throw new IllegalStateException("this release knows no flow sensor with the tag " + tag);
  }
}
