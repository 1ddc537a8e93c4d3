package org.apneastream.compatibility;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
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

/** One of today's message formats, taking and giving generic records. */
record Format(MessageFormat<SpecificRecord> format, SpecificData model, Schema schema) {
  /** One for each constant of {@link MessageFormat}. */
  @SuppressWarnings("unchecked") // Each is given only records of its own type.
  static List<Format> all() throws IllegalAccessException {
    List<Format> all = new ArrayList<>();
    for (Field field : MessageFormat.class.getFields()) {
      if (field.get(null) instanceof MessageFormat<?> format) {
        Class<?> type =
            (Class<?>) ((ParameterizedType) field.getGenericType()).getActualTypeArguments()[0];
        SpecificData model = SpecificData.getForClass(type);
        all.add(new Format((MessageFormat<SpecificRecord>) format, model, model.getSchema(type)));
      }
    }
    return all;
  }

  static Format named(String record) throws IllegalAccessException {
    return all().stream()
        .filter(format -> format.schema.getFullName().equals(record))
        .findFirst()
        .orElseThrow(
            () -> new AssertionError(record + " was released; keep its MessageFormat constant"));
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
