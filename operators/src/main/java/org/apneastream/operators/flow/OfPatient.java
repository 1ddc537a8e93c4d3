package org.apneastream.operators.flow;

/** A record of a keyed stream. The patient is the key. */
public interface OfPatient {
  String patient();
}
