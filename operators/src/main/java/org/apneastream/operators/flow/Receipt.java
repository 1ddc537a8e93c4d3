package org.apneastream.operators.flow;

import java.time.Instant;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.jspecify.annotations.Nullable;

/** Where an input message lies in Kafka, and when the broker appended it. */
public record Receipt(String topic, int partition, long offset, long arrivalMillis) {
  private static final Layout LAYOUT = new Layout("receipt", 1);

  /** Leaves out a patient or cohort that is itself malformed. */
  public Rejection reject(
      @Nullable String patient, @Nullable String cohort, BadMessageException fault) {
    return new Rejection(
        topic,
        partition,
        offset,
        Instant.ofEpochMilli(arrivalMillis),
        idOrNull(patient),
        idOrNull(cohort),
        fault.reason(),
        fault.detail());
  }

  private static @Nullable String idOrNull(@Nullable String text) {
    return text != null && Rules.isId(text) ? text : null;
  }

  public void pack(Packer out) {
    LAYOUT.write(out);
    out.text(topic).number(partition).number(offset).number(arrivalMillis);
  }

  public static Receipt unpack(Unpacker in) {
    LAYOUT.read(in);
    return new Receipt(in.text(), in.integer(), in.number(), in.number());
  }
}
