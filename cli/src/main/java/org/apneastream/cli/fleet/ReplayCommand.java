package org.apneastream.cli.fleet;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apneastream.cli.clients.Broker;
import org.apneastream.cli.terminal.Refusal;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.apneastream.jobs.kafka.ModelLog;
import org.apneastream.jobs.kafka.Publisher;
import org.apneastream.recordings.files.Spelling;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.Pace;
import org.apneastream.replayer.Simulation;
import org.apneastream.replayer.firmware.Mode;
import org.apneastream.replayer.ledger.Reconciliation;
import org.apneastream.schemas.Topic;
import org.apneastream.signal.models.Model;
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
  @Spec CommandSpec spec;
  @Mixin Broker broker;
  @Mixin FleetOptions options;

  @Option(
      names = "--speed",
      paramLabel = "X|max",
      defaultValue = "max",
      description = "Multiple of real time. Default: max.")
  String speed;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "Write the synthetic patients' true AHI, night by night, as CSV.")
  @Nullable Path truth;

  @Option(
      names = "--verify",
      description = "Wait for the results, and fail unless they account for every upload.")
  boolean verify;

  @Option(
      names = "--patience",
      paramLabel = "SECONDS",
      defaultValue = "120",
      description = "How long --verify waits for a further result. Default: 120.")
  int patienceSeconds;

  private boolean refusedAFile;

  @Override
  public Integer call() throws Exception {
    Terminal terminal = new Terminal(spec);
    double multiple = speed.equals("max") ? Double.POSITIVE_INFINITY : Spelling.number(speed);
    terminal.require(multiple > 0, "--speed must be a positive number, or max");
    terminal.require(patienceSeconds >= 1, "--patience must be at least 1");
    terminal.require(
        truth == null || options.dataset == null,
        "--truth is for synthetic patients, not for --dataset");
    Fleet fleet =
        options.fleet(
            terminal,
            verify,
            fault -> {
              refusedAFile = true;
              terminal.note(String.valueOf(fault.getMessage()));
            });
    if (truth != null) {
      TruthFile.write(fleet, truth);
    }
    try {
      boolean accounted =
          broker.use(Topic.UPLOADS, kafka -> replay(fleet, new Pace(multiple), kafka, terminal));
      return accounted && !refusedAFile ? 0 : 1;
    } catch (UncheckedIOException e) {
      throw new Refusal(String.valueOf(Objects.requireNonNull(e.getCause()).getMessage()), e);
    }
  }

  private boolean replay(Fleet fleet, Pace pace, KafkaCluster kafka, Terminal terminal)
      throws InterruptedException, Refusal {
    if (fleet.firmware().mode() == Mode.SCORES) {
      requireKnown(fleet.firmware().model(), kafka);
    }
    terminal.note(
        "Sending %s from each of %s"
            .formatted(
                Terminal.count(fleet.nights(), "night"),
                Terminal.count(fleet.shard().devices(fleet.devices()).count(), "device")));
    Simulation simulation = new Simulation(fleet);
    Reconciliation ledger = verify ? new Reconciliation() : null;
    ReplayMeter meter = new ReplayMeter(pace);
    try (ResultReader results = ResultReader.start(kafka, fleet, ledger, meter::resultAfter)) {
      try (Progress progress = new Progress(meter::progress, terminal);
          Publisher publisher = new Publisher(kafka, meter::acknowledgedAfter)) {
        simulation.run(
            pace,
            delivery -> {
              if (ledger != null) {
                ledger.sent(delivery);
              }
              meter.send(() -> publisher.send(delivery.upload()));
            });
      }
      meter.finish();
      Optional<String> fault =
          ledger == null
              ? Optional.empty()
              : new Verification(kafka, ledger, results, Duration.ofSeconds(patienceSeconds))
                  .await(terminal);
      if (ledger != null && fault.isEmpty()) {
        meter.verified();
      }
      new ReplayReport(fleet, simulation.totals(), meter).print(terminal);
      if (fault.isPresent()) {
        terminal.note("Not verified: " + fault.get());
      } else if (ledger != null) {
        terminal.print(
            "Verified: the results account for every upload, in "
                + Terminal.count(ledger.settledNights(), "stored night")
                + ".");
        if (ledger.repeatedNights() > 0) {
          terminal.note(
              "The job had %s from an earlier replay, and took this one for duplicates. For a new test, give another --seed."
                  .formatted(Terminal.count(ledger.repeatedNights(), "night")));
        }
      }
      return fault.isEmpty();
    }
  }

  private static void requireKnown(Model model, KafkaCluster kafka) throws Refusal {
    try {
      if (ModelLog.read(kafka).stream().noneMatch(known -> known.model().id().equals(model.id()))) {
        throw new Refusal(
            "the job does not know the devices' model, %s; run \"apneastream model publish FILE --from 2999-01-01\", which leaves other patients' model as it is"
                .formatted(model.id()));
      }
    } catch (AuthorizationException e) {
      // A load test needs no right to read models.
    }
  }
}
