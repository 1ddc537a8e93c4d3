package org.apneastream.operators.intake;

import java.util.stream.Collectors;
import org.apneastream.operators.flow.Arrival;
import org.apneastream.operators.flow.NightLabels;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteLabel;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.svm.Reference;

/** Admits reference labels. */
public final class LabelsIntake extends Intake<Labels, Arrival> {

  @Override
  MessageFormat<Labels> format() {
    return MessageFormat.LABELS;
  }

  @Override
  Arrival admit(Labels labels, Receipt receipt) throws BadMessageException {
    Rules.check(labels);
    Reference reference = null;
    if (labels.getAhi() != null) {
      reference = new Reference.Measured(labels.getAhi());
    } else if (!labels.getMinutes().isEmpty()) {
      reference =
          Reference.Scored.of(
              labels.getMinutes().stream()
                  .collect(Collectors.toMap(MinuteLabel::getMinute, MinuteLabel::getApnea)));
    }
    return new NightLabels(
        receipt,
        labels.getPatient(),
        labels.getNight(),
        labels.getFirstNight(),
        reference,
        labels.getReset(),
        labels.getStart() == null
            ? null
            : Math.floorDiv(labels.getStart().toEpochMilli(), Minutes.MILLIS));
  }

  @Override
  Rejection reject(Labels labels, Receipt receipt, BadMessageException fault) {
    return receipt.reject(labels.getPatient(), null, fault);
  }
}
