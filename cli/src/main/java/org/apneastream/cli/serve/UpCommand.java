package org.apneastream.cli.serve;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apneastream.cli.services.Home;
import org.apneastream.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the services until it is stopped. */
@Command(
    name = "up",
    description =
        "Run Kafka, the Flink job, PostgreSQL and the console on this machine, until Ctrl-C.")
public final class UpCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin Serving serving;

  @Option(
      names = "--home",
      paramLabel = "DIR",
      defaultValue = Home.DEFAULT,
      description = "Folder for all data. Default: ~/.apneastream.")
  Path home;

  @Override
  public Integer call() throws Exception {
    serving.serve(
        home,
        new Terminal(spec),
        (services, stop) ->
            new Terminal(spec)
                .print(
                    "The first administrator signs in with the token in "
                        + services.folder().resolve("admin-token")));
    return 0;
  }
}
