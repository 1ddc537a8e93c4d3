package org.apneastream.operators.intake;

import java.util.BitSet;
import org.apneastream.operators.flow.Arrival;
import org.apneastream.operators.flow.NightLabels;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteLabel;
import org.apneastream.schemas.avro.Rejection;

/** Admits reference labels. */
public final class LabelsIntake extends Intake<Labels, Arrival> {

  @Override
  MessageFormat<Labels> format() {
    return MessageFormat.LABELS;
  }

  @Override
  Arrival admit(Labels labels, Receipt receipt) throws BadMessageException {
    Rules.check(labels);
    BitSet labelled = new BitSet();
    BitSet apnea = new BitSet();
    for (MinuteLabel label : labels.getMinutes()) {
      labelled.set(label.getMinute());
      apnea.set(label.getMinute(), label.getApnea());
    }
    return new NightLabels(
        receipt, labels.getPatient(), labels.getNight(), labels.getFirstNight(), labelled, apnea);
  }

  @Override
  Rejection reject(Labels labels, Receipt receipt, BadMessageException fault) {
    return receipt.reject(labels.getPatient(), null, fault);
  }
}
