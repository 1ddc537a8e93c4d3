package org.apneastream.cli.terminal;

import org.apneastream.recordings.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads recordings. */
public final class ReadingOptions {
  @Option(
      names = "--channel",
      paramLabel = "NAME",
      description = "The ECG's name, or its number from 1. Inputs that hold only beats ignore it.")
  @Nullable String channel;

  @Option(
      names = "--flow",
      paramLabel = "NAME",
      description = "The airflow's, likewise. Naming only one of the two passes over the other.")
  @Nullable String flow;

  @Option(names = "--spo2", paramLabel = "NAME", description = "The oximeter's, likewise.")
  @Nullable String spo2;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description =
          "For text without times: its samples, or the ticks of its beat times, a second.")
  @Nullable Double hertz;

  public ReadOptions warningOn(Terminal terminal) {
    terminal.require(
        hertz == null || (hertz > 0 && hertz <= 1e9), "--rate must be a positive number");
    return new ReadOptions(channel, flow, spo2, hertz, terminal::note);
  }
}
