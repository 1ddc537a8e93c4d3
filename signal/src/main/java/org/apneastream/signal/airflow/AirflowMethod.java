package org.apneastream.signal.airflow;

import java.io.Serializable;
import java.util.Locale;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** How events are found in airflow. */
public record AirflowMethod(Rule rule, Demodulator demodulator) implements Serializable {
  private static final Layout LAYOUT = new Layout("airflow-method", 1);

  public static final AirflowMethod DEFAULT = new AirflowMethod(Rule.BASELINE, Demodulator.HILBERT);

  /** What makes an event of a dip in the envelope. */
  public enum Rule {
    BASELINE,
    CIOLEK2015
  }

  /** What gives the envelope. */
  public enum Demodulator {
    SQUARE,
    HILBERT
  }

  /** It stands where a heartbeat model's id would. */
  public String id() {
    return id(rule == Rule.BASELINE);
  }

  String id(boolean sensorAware) {
    return ("airflow-" + rule + (sensorAware ? "2-" : "-") + demodulator).toLowerCase(Locale.ROOT);
  }

  void pack(Packer out) {
    LAYOUT.write(out);
    out.text(rule.name()).text(demodulator.name());
  }

  static AirflowMethod unpack(Unpacker in) {
    LAYOUT.read(in);
    return new AirflowMethod(Rule.valueOf(in.text()), Demodulator.valueOf(in.text()));
  }
}
