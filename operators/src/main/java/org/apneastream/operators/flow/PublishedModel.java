package org.apneastream.operators.flow;

import java.time.LocalDate;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** A population model in service, from its first night on. */
public record PublishedModel(long arrivalMillis, long offset, LocalDate firstNight, Model model) {
  public static final TypeInformation<PublishedModel> TYPE =
      new Format().typeOf(PublishedModel.class);

  /** The same on every read of one message. */
  public String key() {
    return arrivalMillis + "/" + offset;
  }

  /** The binary form. */
  public static final class Format implements Codec<PublishedModel> {
    @Override
    public void pack(PublishedModel value, Packer out) {
      out.number(value.arrivalMillis)
          .number(value.offset)
          .date(value.firstNight)
          .text(value.model.json());
    }

    @Override
    public PublishedModel unpack(Unpacker in, int version) {
      return new PublishedModel(in.number(), in.number(), in.date(), Model.parse(in.text()));
    }
  }
}
