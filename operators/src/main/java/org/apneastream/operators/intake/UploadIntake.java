package org.apneastream.operators.intake;

import java.time.Instant;
import org.apneastream.operators.flow.Arrival;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.Piece;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.operators.internal.messages.Symbols;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.RecordingSetup;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.nights.Motion;
import org.apneastream.signal.stages.Setup;

/** Admits uploads. */
public final class UploadIntake extends Intake<Upload, Arrival> {

  @Override
  MessageFormat<Upload> format() {
    return MessageFormat.UPLOAD;
  }

  @Override
  Arrival admit(Upload upload, Receipt receipt) throws BadMessageException {
    return admit(WithAdditions.of(upload), receipt);
  }

  @Override
  Arrival admit(WithAdditions<Upload> whole, Receipt receipt) throws BadMessageException {
    Upload upload = whole.message();
    Rules.check(upload, Instant.ofEpochMilli(receipt.arrivalMillis()));

    Origin origin =
        new Origin(
            upload.getPatient(),
            upload.getCohort(),
            upload.getSite(),
            upload.getDevice(),
            upload.getRecording(),
            upload.getRecordingStart().toEpochMilli(),
            upload.getTimeZone(),
            whole.addition(RecordingSetup.class).map(Symbols::setupOf).orElse(Setup.USUAL));
    return new Piece(
        receipt,
        origin,
        upload.getSequence(),
        upload.getLast(),
        PayloadReader.spanOf(upload),
        Motion.of(upload.getOffsetMillis(), upload.getActivityCounts()),
        upload.getBatteryPercent());
  }

  @Override
  Rejection reject(Upload upload, Receipt receipt, BadMessageException fault) {
    return receipt.reject(upload.getPatient(), upload.getCohort(), fault);
  }
}
