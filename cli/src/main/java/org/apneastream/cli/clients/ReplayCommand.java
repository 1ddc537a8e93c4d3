package org.apneastream.cli.clients;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.apneastream.jobs.kafka.Publisher;
import org.apneastream.recordings.cohorts.Cohort;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.Spelling;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.Pace;
import org.apneastream.replayer.patients.Population;
import org.apneastream.replayer.patients.RecordedPopulation;
import org.apneastream.replayer.patients.SyntheticPopulation;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Upload;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Sends a fleet's uploads to Kafka. */
@Command(
    name = "replay",
    description = "Emulate a fleet of devices, a patient each, that upload their nights.")
public final class ReplayCommand implements Callable<Integer> {
  private static final int MOST_DEVICES = 10_000_000;
  private static final int MOST_NIGHTS = 365;
  private static final int SYNTHETIC_DEVICES = 8;

  @Spec CommandSpec spec;
  @Mixin Broker broker;

  @Option(
      names = "--dataset",
      paramLabel = "DIR",
      description = "Folder of recordings. Default: synthetic patients.")
  @Nullable Path dataset;

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      defaultValue = "ideal",
      description = "How radio and battery behave: ideal.")
  String scenario;

  @Option(
      names = "--devices",
      paramLabel = "N",
      description = "Default: one for each recording, or 8.")
  @Nullable Integer devices;

  @Option(
      names = "--nights",
      paramLabel = "N",
      defaultValue = "1",
      description = "Nights for each device, up to the latest that has ended. Default: 1.")
  int nights;

  @Option(
      names = "--speed",
      paramLabel = "X|max",
      defaultValue = "max",
      description = "Multiple of real time. Default: max.")
  String speed;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "Ids and synthetic beats follow from it. Default: 1.")
  long seed;

  @Option(
      names = "--upload-minutes",
      paramLabel = "N",
      defaultValue = "10",
      description = "Minutes in each upload. Default: 10.")
  int uploadMinutes;

  @Option(
      names = "--verify",
      description = "Wait for the results, and fail unless they account for every upload.")
  boolean verify;

  private boolean refusedAFile;
  private long uploads;

  @Override
  public Integer call() throws Exception {
    Terminal terminal = new Terminal(spec);
    double multiple = speed.equals("max") ? Double.POSITIVE_INFINITY : Spelling.number(speed);
    terminal.require(multiple > 0, "--speed must be a positive number, or max");
    terminal.require(scenario.equals("ideal"), "--scenario must be ideal");
    terminal.require(
        devices == null || (devices >= 1 && devices <= MOST_DEVICES),
        "--devices must be from 1 to " + MOST_DEVICES);
    terminal.require(
        nights >= 1 && nights <= MOST_NIGHTS, "--nights must be from 1 to " + MOST_NIGHTS);
    terminal.require(
        uploadMinutes >= 1 && uploadMinutes <= 1440, "--upload-minutes must be from 1 to 1440");

    Fleet fleet = fleet(terminal);
    boolean accounted =
        broker.use(
            Topic.UPLOADS,
            kafka -> {
              if (!verify) {
                send(fleet, new Pace(multiple), kafka, upload -> {});
                return true;
              }
              try (Verification verification = new Verification(kafka)) {
                send(fleet, new Pace(multiple), kafka, verification::sent);
                return verification.await(terminal);
              }
            });
    return accounted && !refusedAFile ? 0 : 1;
  }

  private Fleet fleet(Terminal terminal) throws BadFileException {
    Population population = new SyntheticPopulation();
    int size = SYNTHETIC_DEVICES;
    if (dataset != null) {
      RecordedPopulation recorded =
          new RecordedPopulation(
              Cohort.read(dataset),
              fault -> {
                refusedAFile = true;
                terminal.note(String.valueOf(fault.getMessage()));
              });
      if (recorded.recordings() == 0) {
        throw new BadFileException(dataset, "none of its recordings can be read");
      }
      population = recorded;
      size = recorded.recordings();
    }
    return new Fleet(
        population,
        devices == null ? size : devices,
        nights,
        seed,
        Duration.ofMinutes(uploadMinutes),
        Instant.now());
  }

  private void send(Fleet fleet, Pace pace, KafkaCluster kafka, Consumer<Upload> witness)
      throws InterruptedException {
    Terminal terminal = new Terminal(spec);
    terminal.note(
        "Sending %s from each of %s"
            .formatted(Terminal.count(nights, "night"), Terminal.count(fleet.devices(), "device")));
    try (Publisher publisher = new Publisher(kafka)) {
      fleet.run(
          pace,
          upload -> {
            publisher.send(upload);
            witness.accept(upload);
            uploads++;
          });
    }
    terminal.print("Sent " + Terminal.count(uploads, "upload") + ".");
  }
}
