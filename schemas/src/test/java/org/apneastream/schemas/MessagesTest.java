package org.apneastream.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.Schema;
import org.apneastream.schemas.avro.Airflow;
import org.apneastream.schemas.avro.BeatSeries;
import org.apneastream.schemas.avro.CompressedEcg;
import org.apneastream.schemas.avro.DeviceMinute;
import org.apneastream.schemas.avro.DeviceScores;
import org.apneastream.schemas.avro.Ecg;
import org.apneastream.schemas.avro.EcgPoints;
import org.apneastream.schemas.avro.Inputs;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteLabel;
import org.apneastream.schemas.avro.MinuteQuality;
import org.apneastream.schemas.avro.ModelRelease;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.schemas.internal.Catalogue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessagesTest {
  private static final Instant NOW = Instant.parse("2026-03-02T07:00:00Z");

  private static Upload sound() {
    return new Upload(
        "p",
        "c",
        "s",
        "d",
        "r",
        NOW.minusSeconds(3600),
        "Europe/Zurich",
        0,
        false,
        0L,
        3000,
        80,
        List.of(3),
        new BeatSeries(List.of(100, 900, 950), List.of(900, 0, 910)));
  }

  @Test
  void everyRecordAndFieldIsDocumented() {
    Inputs.PROTOCOL.getTypes().forEach(MessagesTest::assertDocumented);
  }

  private static void assertDocumented(Schema schema) {
    switch (schema.getType()) {
      case UNION -> schema.getTypes().forEach(MessagesTest::assertDocumented);
      case ARRAY -> assertDocumented(schema.getElementType());
      case ENUM -> assertThat(schema.getDoc()).as(schema.getName()).isNotBlank();
      case RECORD -> {
        assertThat(schema.getDoc()).as(schema.getName()).isNotBlank();
        for (Schema.Field field : schema.getFields()) {
          assertThat(field.doc()).as(schema.getName() + "." + field.name()).isNotBlank();
          assertDocumented(field.schema());
        }
      }
      default -> {}
    }
  }

  @Test
  void readsWhatAvrosOwnEncoderWritesAndTheReverse() throws Exception {
    assertThat(MessageFormat.UPLOAD.decode(Upload.getEncoder().encode(sound()).array()))
        .isEqualTo(sound());
    var decoder = Upload.createDecoder(null);
    Catalogue.versionsOf(Upload.getClassSchema())
        .forEach(version -> decoder.addSchema(version.schema()));
    assertThat(decoder.decode(MessageFormat.UPLOAD.encode(sound()))).isEqualTo(sound());
    assertThatCode(() -> Rules.check(sound(), NOW)).doesNotThrowAnyException();
  }

  @Property(tries = 5000, seed = "1")
  void corruptBytesAreRefusedOrSoundButNeverThrowAnythingElse(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = MessageFormat.UPLOAD.encode(sound());
    for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
      int at = random.nextInt(10, bytes.length);
      Arrays.fill(
          bytes, at, Math.min(bytes.length, at + random.nextInt(1, 10)), (byte) random.nextInt());
    }
    Throwable outcome = catchThrowable(() -> Rules.check(MessageFormat.UPLOAD.decode(bytes), NOW));
    assertThat(outcome == null || outcome instanceof BadMessageException)
        .as("%s", outcome)
        .isTrue();
  }

  @Test
  void bytesThatAreNoUploadAreRefusedWithTheReason() {
    byte[] upload = MessageFormat.UPLOAD.encode(sound());
    byte[] hugeString = Arrays.copyOf(upload, 15);
    System.arraycopy(new byte[] {-2, -1, -1, -1, 7}, 0, hugeString, 10, 5);

    assertThat(reason(new byte[0])).isEqualTo(RejectionReason.UNDECODABLE);
    assertThat(reason(Arrays.copyOf(upload, upload.length - 3)))
        .isEqualTo(RejectionReason.UNDECODABLE);
    assertThat(reason(Arrays.copyOf(upload, upload.length + 1)))
        .isEqualTo(RejectionReason.UNDECODABLE);
    assertThat(reason(hugeString)).isEqualTo(RejectionReason.UNDECODABLE);
    assertThat(reason(MessageFormat.MODEL_RELEASE.encode(new ModelRelease(LocalDate.EPOCH, ""))))
        .isEqualTo(RejectionReason.UNKNOWN_SCHEMA);
    assertThat(reason(Arrays.copyOf(upload, (1 << 20) + 1))).isEqualTo(RejectionReason.OVERSIZED);
  }

  private static RejectionReason reason(byte[] bytes) {
    return catchThrowableOfType(BadMessageException.class, () -> MessageFormat.UPLOAD.decode(bytes))
        .reason();
  }

  static Stream<Arguments> impossibleUploads() {
    return Stream.of(
        fault(
            "intervalsMillis has a value that is -5",
            upload -> upload.setPayload(new BeatSeries(List.of(100, -5), List.of()))),
        fault(
            "rsMicrovolts has a value that is -1",
            upload -> upload.setPayload(new BeatSeries(List.of(100), List.of(-1)))),
        fault(
            "2 values for 1 beats",
            upload -> upload.setPayload(new BeatSeries(List.of(100), List.of(1, 2)))),
        fault(
            "sampleRateHz is NaN",
            upload -> upload.setPayload(new Ecg(Double.NaN, 1f, ByteBuffer.allocate(0)))),
        fault(
            "microvoltsPerUnit is 0",
            upload -> upload.setPayload(new Ecg(250.0, 0f, ByteBuffer.allocate(0)))),
        fault(
            "samples has 10 bytes",
            upload -> upload.setPayload(new Ecg(250.0, 1f, ByteBuffer.allocate(10)))),
        fault(
            "durationMillis gives a number of samples that is 900000",
            upload -> {
              upload.setDurationMillis(3_600_000);
              upload.setPayload(new EcgPoints(250.0, 1f, List.of(), List.of()));
            }),
        fault(
            "steps has a value that is 0",
            upload -> upload.setPayload(new EcgPoints(250.0, 1f, List.of(0, 0), List.of(1, 2)))),
        fault(
            "steps has a sum that is 900",
            upload -> upload.setPayload(new EcgPoints(250.0, 1f, List.of(0, 900), List.of(1, 2)))),
        fault(
            "values has 1 numbers for 2 steps",
            upload -> upload.setPayload(new EcgPoints(250.0, 1f, List.of(0, 9), List.of(1)))),
        fault(
            "values has a number that is 40000",
            upload -> upload.setPayload(new EcgPoints(250.0, 1f, List.of(0), List.of(40_000)))),
        fault(
            "sums has 256 values, but 750 samples take 512",
            upload -> upload.setPayload(new CompressedEcg(250.0, 1f, Collections.nCopies(256, 0)))),
        fault(
            "spo2Percent has a value that is 101",
            upload ->
                upload.setPayload(
                    new Airflow(1.0, ByteBuffer.allocate(6), List.of(97f, 101f, 97f)))),
        fault("minute 99 is out of order", upload -> upload.setPayload(scores(99, 0))),
        fault(
            "margin is NaN",
            upload ->
                upload.setPayload(scores((int) (upload.getOffsetMillis() / 60_000), Float.NaN))),
        fault("must be less than durationMillis", upload -> upload.setDurationMillis(1950)),
        fault("timeZone is unknown", upload -> upload.setTimeZone("Mars/Olympus")),
        fault(
            "the device's clock reads 2036",
            upload -> upload.setRecordingStart(Instant.parse("2036-01-01T00:00:00Z"))),
        fault("the device's clock reads 1970", upload -> upload.setRecordingStart(Instant.EPOCH)),
        fault("sequence is -1", upload -> upload.setSequence(-1)),
        fault("offsetMillis is", upload -> upload.setOffsetMillis(Long.MAX_VALUE)),
        fault("batteryPercent is 101", upload -> upload.setBatteryPercent(101)),
        fault("patient must be", upload -> upload.setPatient("a\0b")),
        fault("site must be", upload -> upload.setSite("x".repeat(129))));
  }

  private static DeviceScores scores(int minute, float margin) {
    return new DeviceScores(
        "model", List.of(new DeviceMinute(minute, MinuteQuality.OK, margin, null, 60)));
  }

  private static Arguments fault(String detail, Consumer<Upload> change) {
    return Arguments.of(detail, change);
  }

  @ParameterizedTest
  @MethodSource("impossibleUploads")
  void anImpossibleUploadIsRefusedWithItsField(String detail, Consumer<Upload> change) {
    Upload upload = sound();
    change.accept(upload);
    assertThatThrownBy(() -> Rules.check(upload, NOW))
        .isInstanceOf(BadMessageException.class)
        .hasMessageContaining(detail);
  }

  @Test
  void labelsMayNotScoreTheirOwnNightNorRepeatAMinute() {
    LocalDate night = LocalDate.of(2026, 3, 1);
    MinuteLabel label = new MinuteLabel(7, true);
    assertThatThrownBy(
            () -> Rules.check(new Labels("p", night, night, List.of(label), null, false, null)))
        .hasMessageContaining("must be after the labelled night");
    assertThatThrownBy(
            () ->
                Rules.check(
                    new Labels(
                        "p", night, night.plusDays(1), List.of(label, label), null, false, null)))
        .hasMessage("minute 7 is labelled twice");
  }

  @ParameterizedTest
  @ValueSource(floats = {-1, 301, Float.NaN})
  void anImpossibleAhiIsRefused(float ahi) {
    assertThatThrownBy(
            () ->
                Rules.check(
                    new Labels(
                        "p",
                        LocalDate.EPOCH,
                        LocalDate.EPOCH.plusDays(1),
                        List.of(),
                        ahi,
                        false,
                        null)))
        .hasMessageContaining("from 0 to 300");
  }
}
