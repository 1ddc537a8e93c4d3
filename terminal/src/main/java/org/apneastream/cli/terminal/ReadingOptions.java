package org.apneastream.cli.terminal;

import java.time.ZoneId;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.signal.stages.FlowSensor;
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

  @Option(
      names = "--flow-sensor",
      paramLabel = "KIND",
      description =
          "What measured the airflow, if the file does not say: flow, nasal_pressure, thermal or unknown.")
  @Nullable FlowSensor flowSensor;

  @Option(
      names = "--therapy",
      description = "The patient was treated, as with CPAP, though the files do not show it.")
  boolean therapy;

  public ReadOptions warningOn(Terminal terminal) {
    terminal.require(
        hertz == null || (hertz > 0 && hertz <= 1e9), "--rate must be a positive number");
    return new ReadOptions(
        channel, flow, spo2, hertz, terminal::note, flowSensor, therapy, ZoneId.systemDefault());
  }
}
