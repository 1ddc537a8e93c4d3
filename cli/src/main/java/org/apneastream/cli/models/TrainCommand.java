package org.apneastream.cli.models;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.recordings.cohorts.Cohort;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.models.Surrel2018;
import org.apneastream.training.LabelledNight;
import org.apneastream.training.Surrel2018Trainer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Fits a population model. */
@Command(name = "train", description = "Fit a population model on labelled nights.")
public final class TrainCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "COHORT",
      arity = "1..*",
      description = "Folders of recordings with their labels.")
  List<Path> folders;

  @Option(
      names = "--model",
      paramLabel = "KIND",
      defaultValue = Surrel2018.KIND,
      description = "The kind of model. Default: ${DEFAULT-VALUE}.")
  String kind;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The model file to write.")
  Path out;

  @Override
  public Integer call() throws Exception {
    Terminal terminal = new Terminal(spec);
    terminal.require(
        Model.SHIPPED.contains(kind), "--model must be one of " + String.join(", ", Model.SHIPPED));
    List<LabelledNight> nights = new ArrayList<>();
    for (Path folder : folders) {
      Cohort cohort = Cohort.read(folder);
      for (Cohort.Member member : cohort.members()) {
        if (!LabelledNight.isForReporting(member)) {
          nights.add(LabelledNight.read(cohort, member));
        }
      }
    }
    Model model = Surrel2018Trainer.train(kind, nights);
    Files.writeString(out, model.json());
    terminal.print("Wrote " + model.id() + " to " + out);
    return 0;
  }
}
