package org.apneastream.testing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZoneOffset;
import org.apneastream.schemas.avro.BeatSeries;
import org.apneastream.schemas.avro.Upload;

/** An upload of beats as another maker's app would write it, without our encoder. */
public final class UploadJson {
  private UploadJson() {}

  public static ObjectNode of(Upload upload) {
    ObjectNode node =
        Api.JSON
            .createObjectNode()
            .put("patient", upload.getPatient())
            .put("cohort", upload.getCohort())
            .put("site", "s")
            .put("device", "strap")
            .put("recording", "sleep")
            .put(
                "recordingStart",
                upload.getRecordingStart().atOffset(ZoneOffset.ofHours(2)).toString())
            .put("timeZone", upload.getTimeZone())
            .put("sequence", upload.getSequence())
            .put("last", upload.getLast())
            .put("offsetMillis", upload.getOffsetMillis())
            .put("durationMillis", upload.getDurationMillis());
    BeatSeries beats = (BeatSeries) upload.getPayload();
    node.putObject("payload")
        .put("type", "BeatSeries")
        .putPOJO("intervalsMillis", beats.getIntervalsMillis())
        .putPOJO("rsMicrovolts", beats.getRsMicrovolts());
    return node.putPOJO("activityCounts", upload.getActivityCounts());
  }
}
