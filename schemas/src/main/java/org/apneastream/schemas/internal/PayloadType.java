package org.apneastream.schemas.internal;

import org.apache.avro.specific.SpecificRecord;
import org.apneastream.schemas.avro.Airflow;
import org.apneastream.schemas.avro.BeatSeries;
import org.apneastream.schemas.avro.CompressedEcg;
import org.apneastream.schemas.avro.DeviceScores;
import org.apneastream.schemas.avro.Ecg;
import org.apneastream.schemas.avro.EcgPoints;
import org.apneastream.schemas.avro.Upload;

/**
 * One for each branch of an upload's payload, so that a switch that forgets one does not compile.
 */
public enum PayloadType {
  BEAT_SERIES(BeatSeries.class),
  ECG(Ecg.class),
  AIRFLOW(Airflow.class),
  DEVICE_SCORES(DeviceScores.class),
  ECG_POINTS(EcgPoints.class),
  COMPRESSED_ECG(CompressedEcg.class);

  private static final PayloadType[] ALL = values();

  private final Class<? extends SpecificRecord> record;

  PayloadType(Class<? extends SpecificRecord> record) {
    this.record = record;
  }

  public static PayloadType of(Upload upload) {
    for (PayloadType type : ALL) {
      if (type.record.isInstance(upload.getPayload())) {
        return type;
      }
    }
    throw new IllegalArgumentException("the upload's payload is of no PayloadType");
  }
}
