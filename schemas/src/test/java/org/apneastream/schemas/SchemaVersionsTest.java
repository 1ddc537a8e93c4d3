package org.apneastream.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apneastream.schemas.avro.BeatSeries;
import org.apneastream.schemas.avro.EcgPoints;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.schemas.internal.Catalogue;
import org.apneastream.schemas.internal.PayloadType;
import org.apneastream.schemas.internal.SchemaVersion;
import org.junit.jupiter.api.Test;

class SchemaVersionsTest {
  /** As the release's own code had it, before schemas were kept. */
  private static final long PREVIEW_FINGERPRINT = 0xd332e93a7b9f2ed3L;

  private static final Schema PREVIEW =
      Catalogue.versionsOf(Upload.getClassSchema()).get(0).schema();

  private static final MessageFormat<Labels> EARLIER = after(earlierLabels(), Labels.class);

  private static Upload upload(Object payload) {
    return new Upload(
        "p",
        "c",
        "s",
        "d",
        "r",
        Instant.EPOCH,
        "UTC",
        0,
        false,
        0L,
        3000,
        null,
        List.of(),
        payload);
  }

  private static <T extends SpecificRecord> MessageFormat<T> after(Schema released, Class<T> type) {
    return new MessageFormat<>(
        type,
        current ->
            List.of(
                new SchemaVersion(released, "then", true), new SchemaVersion(current, null, true)));
  }

  private static byte[] encoded(GenericRecord record) throws IOException {
    return new BinaryMessageEncoder<>(GenericData.get(), record.getSchema()).encode(record).array();
  }

  private static long fingerprint(byte[] message) {
    return ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
  }

  @Test
  void aMessageIsWrittenInTheOldestSchemaThatHoldsIt() throws Exception {
    MessageFormat<Upload> format = after(PREVIEW, Upload.class);
    Upload beats = upload(new BeatSeries(List.of(900), List.of()));
    Upload points = upload(new EcgPoints(250.0, 1f, List.of(0), List.of(7)));

    GenericRecord read =
        new BinaryMessageDecoder<GenericRecord>(GenericData.get(), PREVIEW)
            .decode(format.encode(beats));

    assertThat(((GenericRecord) read.get("payload")).get("intervalsMillis"))
        .isEqualTo(List.of(900));
    assertThat(fingerprint(format.encode(beats))).isEqualTo(PREVIEW_FINGERPRINT);
    assertThat(fingerprint(format.encode(points))).isNotEqualTo(PREVIEW_FINGERPRINT);
    assertThat(format.decode(format.encode(points))).isEqualTo(points);
    assertThat(MessageFormat.UPLOAD.decode(format.encode(beats))).isEqualTo(beats);
    assertThat(fingerprint(MessageFormat.UPLOAD.encode(beats))).isNotEqualTo(PREVIEW_FINGERPRINT);
  }

  /** It lacks three fields, has the others in another order, and has one that today's has not. */
  private static Schema earlierLabels() {
    Schema now = Labels.getClassSchema();
    return SchemaBuilder.record(now.getFullName())
        .fields()
        .name("notes")
        .type()
        .array()
        .items()
        .stringType()
        .noDefault()
        .name("minutes")
        .type(now.getField("minutes").schema())
        .noDefault()
        .requiredInt("firstNight")
        .requiredInt("night")
        .requiredString("patient")
        .endRecord();
  }

  private static byte[] earlierMessage() throws IOException {
    return encoded(
        new GenericRecordBuilder(earlierLabels())
            .set("notes", List.of("dropped", "too"))
            .set("minutes", List.of())
            .set("firstNight", 2)
            .set("night", 1)
            .set("patient", "ann")
            .build());
  }

  @Test
  void anEarlierSchemaIsResolvedAgainstTodays() throws Exception {
    MessageFormat<Labels> format = after(earlierLabels(), Labels.class);
    Labels labels = format.decode(earlierMessage());

    assertThat(labels)
        .isEqualTo(
            new Labels(
                "ann",
                LocalDate.ofEpochDay(1),
                LocalDate.ofEpochDay(2),
                List.of(),
                null,
                false,
                null));
    assertThat(format.encode(labels)).isEqualTo(MessageFormat.LABELS.encode(labels));
  }

  @Property(tries = 3000, seed = "1")
  void whatResolutionSkipsIsBoundedToo(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] bytes = earlierMessage();
    for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
      bytes[random.nextInt(10, 20)] =
          (byte) (random.nextBoolean() ? random.nextInt(8) : random.nextInt());
    }
    assertThat(catchThrowable(() -> EARLIER.decode(bytes)))
        .matches(outcome -> outcome == null || outcome instanceof BadMessageException);
  }

  /** A block of one item, whose size in bytes is -2, leads back to its own start. */
  @Test
  void aBlockCannotSendTheDecoderBackwards() throws IOException {
    byte[] bytes = Arrays.copyOf(earlierMessage(), 12);
    bytes[10] = 1;
    bytes[11] = 3;
    assertThatThrownBy(() -> EARLIER.decode(bytes)).hasMessageContaining("cut short or corrupt");
  }

  @Test
  void everyTopicHasOneMessageThatIsWritten() {
    assertThat(
            Catalogue.entries().stream()
                .filter(entry -> entry.header() == null && entry.version().written())
                .map(entry -> entry.topic() + " " + entry.version().schema().getName())
                .distinct()
                .map(line -> line.split(" ", -1)[0]))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Topic.values()).map(Topic::topicName).toList());
  }

  @Test
  void everyBranchOfThePayloadHasItsType() {
    assertThat(
            Upload.getClassSchema().getField("payload").schema().getTypes().stream()
                .map(branch -> PayloadType.of(upload(SpecificData.get().newRecord(null, branch)))))
        .containsExactlyInAnyOrder(PayloadType.values());
  }
}
