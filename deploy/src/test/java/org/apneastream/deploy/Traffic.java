package org.apneastream.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.apneastream.jobs.kafka.Publisher;
import org.apneastream.replayer.Delivery;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.Pace;
import org.apneastream.replayer.Simulation;
import org.apneastream.replayer.firmware.FirmwareSettings;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Erasure;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.testing.FleetClock;

/**
 * One hostile fleet under a name of its own, sent in three parts. The first part leaves gaps that
 * the second fills. The second leaves none that the third would fill, so the third may come at any
 * time.
 */
record Traffic(String name, KafkaCluster kafka) {
  private static final Comparator<Upload> AS_RECORDED =
      Comparator.comparing(Upload::getRecordingStart).thenComparing(Upload::getSequence);
  private static final List<List<Upload>> PARTS = parts();
  static final int UPLOADS = PARTS.stream().mapToInt(List::size).sum();

  private static List<List<Upload>> parts() {
    Map<String, List<Delivery>> devices = new TreeMap<>();
    try {
      new Simulation(
              Fleet.synthetic(
                  Scenario.named("hostile"),
                  FirmwareSettings.beats(Duration.ofMinutes(10)),
                  20,
                  2,
                  FleetClock.SEED,
                  FleetClock.NOW))
          .run(
              Pace.max(),
              delivery ->
                  devices
                      .computeIfAbsent(delivery.upload().getPatient(), patient -> new ArrayList<>())
                      .add(delivery));
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    List<List<Upload>> parts = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    int withGaps = 0;
    for (List<Delivery> device : devices.values()) {
      int size = device.size();
      OptionalInt open =
          IntStream.range(size / 4, size / 2).filter(cut -> leavesAGap(device, cut)).findFirst();
      int closed =
          IntStream.range(2 * size / 3, size)
              .filter(cut -> !leavesAGap(device, cut))
              .findFirst()
              .orElse(size);
      withGaps += open.isPresent() ? 1 : 0;
      for (int i = 0; i < size; i++) {
        parts.get(i < open.orElse(size / 3) ? 0 : i < closed ? 1 : 2).add(device.get(i).upload());
      }
    }
    assertThat(withGaps).isPositive();
    return parts;
  }

  private static boolean leavesAGap(List<Delivery> device, int cut) {
    return originals(device.subList(0, cut))
        .max(AS_RECORDED)
        .filter(
            newest ->
                originals(device.subList(cut, device.size()))
                    .anyMatch(later -> AS_RECORDED.compare(later, newest) < 0))
        .isPresent();
  }

  private static Stream<Upload> originals(List<Delivery> deliveries) {
    return deliveries.stream()
        .filter(delivery -> !delivery.misdated() && !delivery.repeat())
        .map(Delivery::upload);
  }

  private Upload named(Upload upload) {
    return Upload.newBuilder(upload).setPatient(name + "/" + upload.getPatient()).build();
  }

  /** Takes about two seconds a part, so that checkpoints fall within it. */
  void send(int... parts) throws InterruptedException {
    try (Publisher publisher = new Publisher(kafka)) {
      for (int part : parts) {
        List<Upload> uploads = PARTS.get(part - 1);
        for (int i = 0; i < uploads.size(); i++) {
          publisher.send(named(uploads.get(i)));
          Thread.sleep(i % (uploads.size() / 20) == 0 ? 100 : 0);
        }
      }
    }
  }

  /**
   * Sends it all, with every hundredth message garbage under a patient's key. Returns their number.
   */
  int sendWithGarbage() {
    Random random = new Random(FleetClock.SEED);
    List<Upload> uploads = PARTS.stream().flatMap(List::stream).map(this::named).toList();
    int garbage = 0;
    try (Publisher publisher = new Publisher(kafka)) {
      for (int i = 0; i < uploads.size(); i++) {
        if (i % 99 == 0) {
          publisher.send(
              Topic.UPLOADS,
              uploads.get(i).getPatient(),
              garbage(garbage++, uploads.get(i), random));
        }
        publisher.send(uploads.get(i));
      }
      for (Topic topic : List.of(Topic.LABELS, Topic.MODELS, Topic.ERASURES, Topic.RESCORED)) {
        publisher.send(topic, name, garbage(garbage++ % 4, uploads.get(0), random));
      }
    }
    return garbage;
  }

  private static byte[] garbage(int kind, Upload upload, Random random) {
    byte[] sound = MessageFormat.UPLOAD.encode(upload);
    byte[] noise = new byte[1 + random.nextInt(2000)];
    random.nextBytes(noise);
    return switch (kind % 7) {
      case 0 -> noise;
      case 1 -> null;
      case 2 -> Arrays.copyOf(sound, random.nextInt(sound.length));
      case 3 -> "{\"patient\": 1}".getBytes(UTF_8);
      case 4 -> ByteBuffer.allocate(10 + noise.length).put(sound, 0, 10).put(noise).array();
      case 5 -> MessageFormat.ERASURE.encode(new Erasure(upload.getPatient()));
      default -> Arrays.copyOf(sound, MessageFormat.MOST_BYTES + 1);
    };
  }
}
