package org.apneastream.cli.serve;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apneastream.cli.clients.StoredNights;
import org.apneastream.cli.services.Home;
import org.apneastream.cli.services.Services;
import org.apneastream.cli.terminal.StopSignal;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.jobs.ScreeningJob;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.apneastream.jobs.kafka.Publisher;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.Pace;
import org.apneastream.replayer.ledger.PatientNight;
import org.apneastream.replayer.patients.SyntheticPopulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the services, sends them a synthetic fleet's history, and prints it from the database. */
@Command(
    name = "demo",
    description = "Run everything, with three weeks of synthetic patients' nights.")
public final class DemoCommand implements Callable<Integer> {
  private static final int PATIENTS = 8;
  private static final int NIGHTS = 21;

  /** A night a second. */
  private static final double SPEED = 86_400;

  @Spec CommandSpec spec;
  @Mixin Serving serving;

  @Option(
      names = "--home",
      paramLabel = "DIR",
      defaultValue = Home.DEFAULT + "-demo",
      description = "Folder for all data. Default: ~/.apneastream-demo.")
  Path home;

  @Override
  public Integer call() throws Exception {
    serving.serve(home, new Terminal(spec), this::show);
    return 0;
  }

  private void show(Services services, StopSignal stop) throws Exception {
    Terminal terminal = new Terminal(spec);
    StoredNights stored = new StoredNights(ScreeningJob.database(services.connection()));
    Set<PatientNight> earlier =
        finalNights(stored).map(StoredNights.Row::key).collect(Collectors.toSet());
    terminal.print(
        "Sending %s nights of %s synthetic patients through Kafka and Flink to PostgreSQL."
            .formatted(NIGHTS, PATIENTS));
    terminal.print(Terminal.ESTIMATE);

    ExecutorService sender = Executors.newSingleThreadExecutor();
    try {
      Future<Set<PatientNight>> sent =
          sender.submit(() -> send(ScreeningJob.kafka(services.connection()), earlier));
      Set<PatientNight> shown = new HashSet<>();
      while (!(sent.isDone() && shown.containsAll(sent.get()))) {
        if (stop.await(Duration.ofMillis(500))) {
          return;
        }
        finalNights(stored)
            .filter(night -> shown.add(night.key()))
            .sorted(Comparator.comparing(StoredNights.Row::night))
            .forEach(night -> terminal.print(line(night)));
      }
      terminal.print(
          "All %s nights have arrived. \"apneastream nights --home %s\" lists them. Ctrl-C stops the demo."
              .formatted(shown.size(), home));
    } finally {
      sender.shutdownNow();
    }
  }

  private static Stream<StoredNights.Row> finalNights(StoredNights stored) {
    return stored.list(SyntheticPopulation.COHORT, null, Integer.MAX_VALUE).stream()
        .filter(night -> !night.provisional());
  }

  /** Returns the nights that it sent: those that an earlier demo in this home did not. */
  private static Set<PatientNight> send(KafkaCluster kafka, Set<PatientNight> earlier)
      throws InterruptedException {
    Set<PatientNight> sent = new HashSet<>();
    try (Publisher publisher = new Publisher(kafka)) {
      Fleet.ideal(PATIENTS, NIGHTS, 0, Duration.ofMinutes(10), Instant.now())
          .run(
              new Pace(earlier.isEmpty() ? SPEED : Double.POSITIVE_INFINITY),
              upload -> {
                PatientNight night = PatientNight.of(upload);
                if (!earlier.contains(night)) {
                  sent.add(night);
                  publisher.send(upload);
                }
              });
    }
    return sent;
  }

  private static String line(StoredNights.Row night) {
    return "%s  %s  %s minutes  AHI %5s  %s"
        .formatted(
            night.night(),
            night.patient(),
            night.scoredMinutes(),
            Terminal.decimal(night.ahi(), 1),
            Objects.requireNonNullElse(night.severity(), "too short"));
  }
}
