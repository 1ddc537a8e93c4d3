package org.apneastream.compatibility;

import static java.util.Collections.singletonList;
import static java.util.Collections.singletonMap;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;

/**
 * Records that between them hold every symbol and branch of a schema. No two numbers or strings are
 * equal, so that fields which change places show.
 */
final class Samples {
  private int next = 1;

  private Samples() {}

  static List<GenericRecord> of(Schema schema) {
    return new Samples().records(schema);
  }

  private List<GenericRecord> records(Schema schema) {
    List<List<?>> byField = new ArrayList<>();
    schema.getFields().forEach(field -> byField.add(values(field.schema())));
    return IntStream.range(0, byField.stream().mapToInt(List::size).max().orElse(1))
        .mapToObj(
            sample -> {
              GenericRecord record = new GenericData.Record(schema);
              for (int field = 0; field < byField.size(); field++) {
                List<?> values = byField.get(field);
                record.put(field, values.get(sample % values.size()));
              }
              return record;
            })
        .toList();
  }

  private List<?> values(Schema schema) {
    int number = next++;
    return switch (schema.getType()) {
      case RECORD -> records(schema);
      case UNION -> schema.getTypes().stream().flatMap(type -> values(type).stream()).toList();
      case ENUM ->
          schema.getEnumSymbols().stream()
              .map(symbol -> new GenericData.EnumSymbol(schema, symbol))
              .toList();
      case ARRAY -> List.of(values(schema.getElementType()), List.of());
      case MAP ->
          values(schema.getValueType()).stream().map(value -> singletonMap("key", value)).toList();
      case FIXED -> List.of(new GenericData.Fixed(schema));
      case STRING -> List.of("text " + number);
      case BYTES -> List.of(ByteBuffer.wrap(new byte[] {(byte) number}));
      case INT -> List.of(number);
      case LONG -> List.of((long) number << Integer.SIZE);
      case FLOAT -> List.of(number + 0.5f);
      case DOUBLE -> List.of(number + 0.25);
      case BOOLEAN -> List.of(number % 2 == 0, number % 2 != 0);
      case NULL -> singletonList(null);
    };
  }
}
