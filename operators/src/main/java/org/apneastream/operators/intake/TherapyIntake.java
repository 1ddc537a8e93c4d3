package org.apneastream.operators.intake;

import org.apneastream.operators.flow.Arrival;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.operators.flow.TherapyPeriods;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.Therapy;

/** Admits a patient's periods of therapy. */
public final class TherapyIntake extends Intake<Therapy, Arrival> {
  @Override
  MessageFormat<Therapy> format() {
    return MessageFormat.THERAPY;
  }

  @Override
  Arrival admit(Therapy therapy, Receipt receipt) throws BadMessageException {
    Rules.check(therapy);
    return new TherapyPeriods(receipt, therapy);
  }

  @Override
  Rejection reject(Therapy therapy, Receipt receipt, BadMessageException fault) {
    return receipt.reject(therapy.getPatient(), null, fault);
  }
}
