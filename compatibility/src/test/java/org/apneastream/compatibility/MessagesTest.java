package org.apneastream.compatibility;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apneastream.schemas.BadMessageException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs that have plain Avro and one release's schemas, and none of the product's code. */
class MessagesTest {
  private static final String REMEDY =
      "A released record never changes: send a new fact as a record of its own, in a header."
          + " Only Upload.payload may gain a branch, at its end, and an upload with an older"
          + " payload keeps the older fingerprint.";

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void aConsumerReadsWhatIsWrittenToday(Release release) throws Exception {
    Set<String> breaks = new TreeSet<>();
    for (Schema released : schemas(release)) {
      Format format = Format.named(released.getFullName());
      var consumer = new BinaryMessageDecoder<GenericRecord>(GenericData.get(), released);
      for (GenericRecord message : Samples.of(format.schema())) {
        if (!hasLaterPayload(message, released)) {
          try {
            compare(message, consumer.decode(format.encode(message)), breaks);
          } catch (AvroRuntimeException e) {
            breaks.add(released.getName() + ": its consumer fails with: " + e.getMessage());
          }
        }
      }
    }
    release.assertNo(breaks, REMEDY);
  }

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void whatAProducerWritesIsReadToday(Release release) throws Exception {
    Set<String> breaks = new TreeSet<>();
    for (Schema released : schemas(release)) {
      Format format = Format.named(released.getFullName());
      var producer = new BinaryMessageEncoder<GenericRecord>(GenericData.get(), released);
      for (GenericRecord message : Samples.of(released)) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        producer.encode(message, bytes);
        try {
          compare(message, format.decode(bytes.toByteArray()), breaks);
        } catch (BadMessageException e) {
          breaks.add(released.getName() + ": its producer is refused with: " + e.detail());
        }
      }
    }
    release.assertNo(breaks, "MessageFormat must go on reading every released schema.");
  }

  /** Names the field at fault, and sees a changed logical type, which a fingerprint leaves out. */
  @ParameterizedTest
  @MethodSource(Release.ALL)
  void releasedRecordsStayAsTheyAre(Release release) throws Exception {
    Promises before = new Promises();
    Promises after = new Promises();
    for (Schema released : schemas(release)) {
      describe(released, released.getName(), before);
      describe(Format.named(released.getFullName()).schema(), released.getName(), after);
    }
    release.assertNo(before.brokenBy(after), REMEDY);
  }

  private static void describe(Schema schema, String place, Promises promises) {
    promises.offer(
        place,
        "is a "
            + (schema.isUnion() ? "union" : schema.getName())
            + (schema.getLogicalType() == null ? "" : " as " + schema.getLogicalType().getName()));
    switch (schema.getType()) {
      case RECORD -> {
        for (Schema.Field field : schema.getFields()) {
          String name = schema.getName() + "." + field.name();
          promises.require(schema.getName(), "the field " + field.name());
          promises.offer(name, "is at " + field.pos());
          describe(field.schema(), name, promises);
        }
      }
      case UNION -> {
        for (Schema branch : schema.getTypes()) {
          String name = place + " as " + branch.getName();
          if (!place.equals("Upload.payload")) {
            promises.require(place, "the branch " + branch.getName());
          }
          promises.offer(name, "is at " + schema.getIndexNamed(branch.getFullName()));
          describe(branch, name, promises);
        }
      }
      case ENUM -> promises.offer(schema.getName(), "is one of " + schema.getEnumSymbols());
      case ARRAY -> describe(schema.getElementType(), place + "[]", promises);
      case MAP -> describe(schema.getValueType(), place + "{}", promises);
      default -> {}
    }
  }

  private static boolean hasLaterPayload(GenericRecord message, Schema released) {
    return released.getName().equals("Upload")
        && released
                .getField("payload")
                .schema()
                .getIndexNamed(((GenericRecord) message.get("payload")).getSchema().getFullName())
            == null;
  }

  /** As text, because records of two schemas are never equal. */
  private static void compare(GenericRecord sent, GenericRecord read, Set<String> breaks) {
    for (Schema.Field field : sent.getSchema().getFields()) {
      String name = field.name();
      String before = GenericData.get().toString(sent.get(name));
      String after = read.hasField(name) ? GenericData.get().toString(read.get(name)) : "nothing";
      if (!before.equals(after)) {
        breaks.add(
            "%s.%s: %s is read as %s".formatted(sent.getSchema().getName(), name, before, after));
      }
    }
  }

  private static List<Schema> schemas(Release release) throws IOException {
    List<Schema> schemas = new ArrayList<>();
    try (Stream<Path> files = Files.list(release.schemas())) {
      for (Path file : files.sorted().toList()) {
        schemas.add(new Schema.Parser().parse(file.toFile()));
      }
    }
    return schemas;
  }
}
