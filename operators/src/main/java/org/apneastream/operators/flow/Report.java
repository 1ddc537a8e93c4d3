package org.apneastream.operators.flow;

import java.time.LocalDate;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * Asks for a night to be published: all that one recording has for it has been sent ahead.
 *
 * @param uploads accepted since the recording's last report on this night
 * @param duplicates likewise
 * @param open whether more of this recording is expected in this night
 * @param asOfMillis the arrival clock
 */
public record Report(
    Origin origin,
    LocalDate night,
    String modelId,
    AhiEstimator estimator,
    int uploads,
    int duplicates,
    boolean open,
    long asOfMillis)
    implements Notice {

  @Override
  public String patient() {
    return origin.patient();
  }

  @Override
  public void pack(Packer out) {
    origin.pack(out);
    estimator.pack(out.date(night).text(modelId));
    out.number(uploads).number(duplicates).flag(open).number(asOfMillis);
  }

  public static Report unpack(Unpacker in) {
    return new Report(
        Origin.unpack(in),
        in.date(),
        in.text(),
        AhiEstimator.unpack(in),
        in.integer(),
        in.integer(),
        in.flag(),
        in.number());
  }
}
