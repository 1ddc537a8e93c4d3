package org.apneastream.cli.terminal;

import org.apneastream.signal.models.Model;
import org.apneastream.training.Trainer;
import org.apneastream.training.correction.CorrectingTrainer;
import picocli.CommandLine.Option;

/** Whether beats are corrected, for every command that scores or trains. */
public final class CorrectionOption {
  @Option(
      names = "--correct-beats",
      description = "Put missed, extra and misplaced beats right before outlier removal.")
  boolean wanted;

  public boolean wanted() {
    return wanted;
  }

  public Model applyTo(Model model) {
    return wanted ? model.correcting() : model;
  }

  public Trainer applyTo(Trainer trainer) {
    return wanted ? new CorrectingTrainer(trainer) : trainer;
  }
}
