package org.apneastream.cli.clients;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.concurrent.Callable;
import org.apneastream.cli.terminal.ModelArgument;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.ModelRelease;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.nights.NightClock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The commands on the running job's population model. */
@Command(
    name = "model",
    description = "Change the population model.",
    subcommands = ModelCommand.Publish.class)
public final class ModelCommand {
  /** Checks a model and sends it. */
  @Command(
      name = "publish",
      description =
          "Put a model into service. A night that has begun to arrive keeps the model it has.")
  static final class Publish implements Callable<Integer> {
    /** Where each noon comes first. */
    private static final ZoneOffset EASTMOST = ZoneOffset.ofHours(14);

    @Spec CommandSpec spec;
    @Mixin Broker broker;

    @Parameters(paramLabel = "FILE", description = "A model file, or the name of a shipped model.")
    String file;

    @Option(
        names = "--from",
        paramLabel = "DATE",
        description =
            "The first night that it scores. Default: the first that has not begun in any time zone.")
    @Nullable LocalDate from;

    @Override
    public Integer call() throws Exception {
      Terminal terminal = new Terminal(spec);
      Model model = ModelArgument.read(file);
      ModelRelease release =
          new ModelRelease(
              from == null ? NightClock.nightOf(Instant.now(), EASTMOST).plusDays(1) : from,
              model.json());
      try {
        Rules.check(release);
      } catch (BadMessageException e) {
        terminal.require(false, "--from: " + e.detail());
      }
      broker.publish(Topic.MODELS, publisher -> publisher.send(release));
      terminal.print(
          "Published %s for the nights from %s on.%s"
              .formatted(
                  model.id(),
                  release.getFirstNight(),
                  from == null ? " For earlier nights that are yet to arrive, give --from." : ""));
      return 0;
    }
  }
}
