package org.apneastream.compatibility;

import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.RawMessageDecoder;
import org.apache.avro.message.RawMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.internal.Catalogue;

/** One of today's message formats, taking and giving generic records. */
record Format(MessageFormat<SpecificRecord> format, SpecificData model, Schema schema) {
  /** One for each message and each addition. */
  @SuppressWarnings("unchecked") // Each is given only records of its own type.
  static List<Format> all() {
    return Catalogue.entries().stream()
        .map(entry -> (Class<SpecificRecord>) SpecificData.get().getClass(entry.version().schema()))
        .distinct()
        .map(
            type -> {
              SpecificData model = SpecificData.getForClass(type);
              return new Format(MessageFormat.of(type), model, model.getSchema(type));
            })
        .toList();
  }

  static Format named(String record) {
    return all().stream()
        .filter(format -> format.schema.getFullName().equals(record))
        .findFirst()
        .orElseThrow(
            () ->
                new AssertionError(
                    record
                        + " was released; keep it in the IDL, with its topic or as an addition"));
  }

  byte[] encode(GenericRecord message) throws IOException {
    return format.encode((SpecificRecord) convert(message, GenericData.get(), model));
  }

  GenericRecord decode(byte[] bytes) throws IOException, BadMessageException {
    return (GenericRecord) convert(format.decode(bytes), model, GenericData.get());
  }

  private Object convert(Object record, GenericData from, GenericData to) throws IOException {
    return new RawMessageDecoder<>(to, schema)
        .decode(new RawMessageEncoder<>(from, schema).encode(record));
  }
}
