package org.apneastream.operators.flow;

import org.apache.flink.api.java.functions.KeySelector;

/** A record of a keyed stream. The patient is the key. */
public interface OfPatient {
  String patient();

  /** Use it for every stream: Java confuses two serialized references to the one method. */
  static <T extends OfPatient> KeySelector<T, String> key() {
    return OfPatient::patient;
  }
}
