package org.apneastream.operators.flow;

import java.util.Map;
import org.apneastream.operators.internal.messages.AdditionTypes;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.Night;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * A night's newest revision, on its way to the trend.
 *
 * @param additions as the headers of {@link WithAdditions}
 */
public record PublishedNight(Night night, Map<String, byte[]> additions) implements Finding {
  private static final Layout LAYOUT = new Layout("published-night", 2);

  /** A night without additions. */
  public PublishedNight(Night night) {
    this(night, Map.of());
  }

  @Override
  public String patient() {
    return night.getPatient();
  }

  @Override
  public void pack(Packer out) {
    AdditionTypes.packHeaders(
        additions, LAYOUT.write(out).bytes(MessageFormat.NIGHT.encode(night)));
  }

  static PublishedNight unpack(Unpacker in) {
    int version = LAYOUT.read(in);
    return new PublishedNight(
        MessageFormat.NIGHT.decodeOwn(in.bytes()),
        version >= 2 ? AdditionTypes.unpackHeaders(in) : Map.of());
  }
}
