package org.apneastream.recordings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.uploads.Sender;
import org.apneastream.schemas.Rules;
import org.apneastream.signal.stages.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged file gives a result or a refusal, and never another failure. */
class MutationTest {
  private static final String WILD = "0123456789-+.,;:e \n\"x~/\0\u0014\u00FF";

  private static String lines(IntFunction<String> line) {
    return IntStream.range(0, 300).mapToObj(line).collect(Collectors.joining("\n"));
  }

  private static Map<String, byte[]> valid(int format, Random random) {
    byte[] samples = new byte[6000];
    random.nextBytes(samples);
    short[] values = Samples.valuesOf(ByteBuffer.wrap(samples));
    String segment =
        "s 2 100 500 23:00:00 01/03/2026\ns.dat %1$s 200(3)/mV 12 0 0 0 0 II\ns.dat %1$sx2:1 200 12 0 0 0 0 Flow\n"
            .formatted(List.of(8, 16, 24, 32, 61, 80, 160, 212, 310, 311).get(random.nextInt(10)));
    return switch (format) {
      case 0 -> Map.of("r.edf", Edf.of("ECG", "X", "01.03.2623.00.00", 15, 200, values));
      case 1 -> Map.of("r.edf", Edf.of("Flow", "X", "01.03.2623.00.00", -1, 25, values));
      case 2 -> Map.of("r.hea", segment.getBytes(UTF_8), "s.dat", samples);
      case 3 ->
          Map.of(
              "r.hea",
              "r/3 2 100 1500\ns 500\n~ 500\ns 500\n".getBytes(UTF_8),
              "s.hea",
              segment.getBytes(UTF_8),
              "s.dat",
              samples);
      case 4 ->
          Map.of("r.txt", lines(i -> Integer.toString(800 + values[i] / 400)).getBytes(UTF_8));
      case 5 ->
          Map.of(
              "r.csv",
              ("time;rr\n"
                      + lines(
                          i ->
                              "2026-03-01T23:%02d:%02d.000+01:00;%d"
                                  .formatted(i / 60, i % 60, 1000 + values[i] / 999)))
                  .getBytes(UTF_8));
      case 6 ->
          Map.of(
              "r.csv",
              ("time,ecg,flow,spo2\n"
                      + lines(i -> i / 100.0 + "," + values[i] + "," + values[i + 1] + ",96"))
                  .getBytes(UTF_8));
      case 7 -> Map.of("r.ecg", IshneTest.holter(1500, 2500, values, 11, 6));
      case 8 -> Map.of("r.fit", FitTest.records(0, 0, 40, second -> true));
      case 9 ->
          Map.of(
              "r.csv",
              ("Start time: 1.3.2026 23:00\nSample rate: 1000 Hz\ntimestamp,hr,rr\n"
                      + lines(
                          i ->
                              (1_700_000_000 + i)
                                  + ",90,"
                                  + (i % 2 == 0 ? "660 ms" : "\"[670, 665]\"")))
                  .getBytes(UTF_8));
      default ->
          Map.of(
              "r.fit",
              HexFormat.of()
                  .parseHex(
                      "0c10000045000000"
                          + "2e464954"
                          + "4000004e0001000284"
                          + "002003".repeat(20)));
    };
  }

  private static byte[] damaged(byte[] valid, Random random) {
    byte[] bytes =
        random.nextInt(5) == 0
            ? Arrays.copyOf(valid, 1 + random.nextInt(valid.length))
            : valid.clone();
    for (int edits = random.nextInt(1, 5); edits > 0; edits--) {
      int at = random.nextInt(random.nextBoolean() ? Math.min(512, bytes.length) : bytes.length);
      Arrays.fill(
          bytes,
          at,
          Math.min(bytes.length, at + (random.nextInt(4) == 0 ? 8 : 1)),
          (byte) WILD.charAt(random.nextInt(WILD.length())));
    }
    return bytes;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
  @Timeout(120)
  void theOutcomeIsUploadsThatPassTheRulesOrARefusal(int format, @TempDir Path folder)
      throws Exception {
    int read = 0;
    for (int seed = 0; seed < 250; seed++) {
      Random random = new Random(seed);
      Path main = null;
      for (var file : new TreeMap<>(valid(format, random)).entrySet()) {
        Path path =
            Files.write(
                folder.resolve(file.getKey()),
                seed == 0 ? file.getValue() : damaged(file.getValue(), random));
        main = main == null ? path : main;
      }
      try {
        RecordingFiles.read(main)
            .forEachUpload(
                new Sender("p", "c", "s", "d", "r", Instant.EPOCH, ZoneOffset.UTC),
                upload ->
                    assertThatCode(() -> Rules.check(upload, Instant.EPOCH.plus(Recording.LONGEST)))
                        .doesNotThrowAnyException());
        read++;
      } catch (BadFileException refusal) {
        assertThat(seed).as(refusal.getMessage()).isPositive();
        assertThat(refusal).hasMessageStartingWith(folder.toString());
      }
    }
    assertThat(read).isBetween(1, 249);
  }

  @Test
  void anAbsurdHeaderIsRefusedAndAShortFileIsReadWithAWarning(@TempDir Path folder)
      throws Exception {
    Path absurd =
        Files.write(
            folder.resolve("a.edf"), Edf.of("ECG", "X", "", 99_999_999, 200, new short[400]));
    assertThatThrownBy(() -> RecordingFiles.read(absurd)).hasMessageContaining("62 days");

    List<String> warnings = new ArrayList<>();
    Path cut =
        Files.write(
            folder.resolve("b.edf"),
            Edf.of("ECG", "X", "99.99.9923.00.00", 60, 200, new short[500]));
    Recording recording = RecordingFiles.read(cut, new ReadOptions(null, warnings::add));
    assertThat(recording.endMillis()).isEqualTo(2000);
    assertThat(recording.start()).isEqualTo(new Start(null, LocalTime.of(23, 0)));
    assertThat(warnings).singleElement().asString().contains("2 of 60");
  }
}
