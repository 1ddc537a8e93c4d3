package org.apneastream.operators.flow;

import java.time.LocalDate;
import java.util.List;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** A {@code RescoredNight} message that has passed the checks. */
public record Rescored(
    Receipt receipt,
    LocalDate night,
    String modelId,
    long coveredMillis,
    int uploads,
    int duplicates,
    boolean airflow,
    List<Share> recordings)
    implements Arrival {
  private static final Layout LAYOUT = new Layout("rescored", 1);

  @Override
  public String patient() {
    return recordings.get(0).origin().patient();
  }

  @Override
  public void pack(Packer out) {
    LAYOUT.write(out);
    receipt.pack(out);
    out.date(night).text(modelId).number(coveredMillis).number(uploads).number(duplicates);
    out.flag(airflow).list(recordings, Share::pack);
  }

  static Rescored unpack(Unpacker in) {
    LAYOUT.read(in);
    return new Rescored(
        Receipt.unpack(in),
        in.date(),
        in.text(),
        in.number(),
        in.integer(),
        in.integer(),
        in.flag(),
        in.list(Share::unpack));
  }
}
