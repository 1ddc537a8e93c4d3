package org.apneastream.operators.intake;

import org.apneastream.operators.flow.PublishedModel;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.avro.ModelRelease;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.signal.models.BadModelException;
import org.apneastream.signal.models.Model;

/** Admits population models. A bad one never reaches the broadcast. */
public final class ModelIntake extends Intake<ModelRelease, PublishedModel> {

  @Override
  MessageFormat<ModelRelease> format() {
    return MessageFormat.MODEL_RELEASE;
  }

  @Override
  PublishedModel admit(ModelRelease release, Receipt receipt) throws BadMessageException {
    Rules.check(release);
    try {
      return new PublishedModel(
          receipt.arrivalMillis(),
          receipt.offset(),
          release.getFirstNight(),
          Model.parse(release.getJson()));
    } catch (BadModelException e) {
      throw new BadMessageException(RejectionReason.IMPOSSIBLE, "json: " + e.getMessage());
    }
  }

  @Override
  Rejection reject(ModelRelease release, Receipt receipt, BadMessageException fault) {
    return receipt.reject(null, null, fault);
  }
}
