package org.apneastream.operators.intake;

import java.time.Instant;
import org.apneastream.operators.flow.Arrival;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.Piece;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.avro.BeatSeries;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.stages.Beats;

/** Admits uploads. */
public final class UploadIntake extends Intake<Upload, Arrival> {

  @Override
  MessageFormat<Upload> format() {
    return MessageFormat.UPLOAD;
  }

  @Override
  Arrival admit(Upload upload, Receipt receipt) throws BadMessageException {
    Rules.check(upload, Instant.ofEpochMilli(receipt.arrivalMillis()));
    if (!(upload.getPayload() instanceof BeatSeries series)) {
      throw new BadMessageException(
          RejectionReason.UNSUPPORTED,
          "this version scores beats, not a payload of "
              + upload.getPayload().getClass().getSimpleName());
    }
    Origin origin =
        new Origin(
            upload.getPatient(),
            upload.getCohort(),
            upload.getSite(),
            upload.getDevice(),
            upload.getRecording(),
            upload.getRecordingStart().toEpochMilli(),
            upload.getTimeZone());
    return new Piece(
        receipt, origin, upload.getSequence(), upload.getLast(), beats(upload, series));
  }

  private static Beats beats(Upload upload, BeatSeries series) {
    long start = upload.getOffsetMillis();
    long[] times = new long[series.getIntervalsMillis().size()];
    int[] amplitudes = new int[times.length];
    long time = start;
    for (int i = 0; i < times.length; i++) {
      time += series.getIntervalsMillis().get(i);
      times[i] = time;
    }
    for (int i = 0; i < series.getRsMicrovolts().size(); i++) {
      amplitudes[i] = Math.round(series.getRsMicrovolts().get(i));
    }
    return new Beats(start, start + upload.getDurationMillis(), times, amplitudes);
  }

  @Override
  Rejection reject(Upload upload, Receipt receipt, BadMessageException fault) {
    return receipt.reject(upload.getPatient(), upload.getCohort(), fault);
  }
}
