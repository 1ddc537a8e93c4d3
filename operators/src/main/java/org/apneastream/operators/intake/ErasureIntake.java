package org.apneastream.operators.intake;

import org.apneastream.operators.flow.Arrival;
import org.apneastream.operators.flow.Erase;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.avro.Erasure;
import org.apneastream.schemas.avro.Rejection;

/** Admits requests to erase a patient. */
public final class ErasureIntake extends Intake<Erasure, Arrival> {
  @Override
  MessageFormat<Erasure> format() {
    return MessageFormat.ERASURE;
  }

  @Override
  Arrival admit(Erasure erasure, Receipt receipt) throws BadMessageException {
    Rules.check(erasure);
    return new Erase(receipt, erasure.getPatient());
  }

  @Override
  Rejection reject(Erasure erasure, Receipt receipt, BadMessageException fault) {
    return receipt.reject(null, null, fault);
  }
}
