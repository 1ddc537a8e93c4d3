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

  public ReadOptions warningOn(Terminal terminal) {
    return new ReadOptions(channel, terminal::note);
  }
}
