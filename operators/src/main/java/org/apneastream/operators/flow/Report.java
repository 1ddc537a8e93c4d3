package org.apneastream.operators.flow;

import java.time.LocalDate;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * Asks for a night to be published: all that one recording has for it has been sent ahead.
 *
 * @param uploads accepted since the recording's last report on this night
 * @param duplicates likewise
 * @param coveredMillis of this night by the recording's uploads so far
 * @param again whether the night has been scored again, and the counts are its totals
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
    long coveredMillis,
    boolean again,
    boolean open,
    long asOfMillis)
    implements Notice {
  private static final Layout LAYOUT = new Layout("report", 1);

  @Override
  public String patient() {
    return origin.patient();
  }

  @Override
  public void pack(Packer out) {
    LAYOUT.write(out);
    origin.pack(out);
    estimator.pack(out.date(night).text(modelId));
    out.number(uploads)
        .number(duplicates)
        .number(coveredMillis)
        .flag(again)
        .flag(open)
        .number(asOfMillis);
  }

  public static Report unpack(Unpacker in) {
    LAYOUT.read(in);
    return new Report(
        Origin.unpack(in),
        in.date(),
        in.text(),
        AhiEstimator.unpack(in),
        in.integer(),
        in.integer(),
        in.number(),
        in.flag(),
        in.flag(),
        in.number());
  }

  /** The binary form. */
  public static final class Format implements Codec<Report> {
    @Override
    public void pack(Report report, Packer out) {
      report.pack(out);
    }

    @Override
    public Report unpack(Unpacker in, int version) {
      return Report.unpack(in);
    }
  }
}
