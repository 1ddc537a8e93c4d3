package org.apneastream.cli.models;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apneastream.cli.terminal.ReadingOptions;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.signal.models.Filterbank;
import org.apneastream.signal.models.Model;
import org.apneastream.training.LabelledNight;
import org.apneastream.training.Training;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Fits a population model. */
@Command(
    name = "train",
    description = "Fit a population model on labelled nights. The same nights give the same file.")
public final class TrainCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "COHORT",
      arity = "1..*",
      description = "Folders of recordings with their labels.")
  List<Path> folders;

  @Mixin ReadingOptions reading;

  @Option(
      names = "--model",
      paramLabel = "KIND",
      defaultValue = Filterbank.KIND,
      description = "filterbank or surrel2018. Default: ${DEFAULT-VALUE}.")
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
    terminal.require(
        !Files.isDirectory(out), "--out must name a file, and " + out + " is a folder");
    List<LabelledNight> nights = LabelledNight.readAll(folders, reading.warningOn(terminal));
    Files.createDirectories(Objects.requireNonNull(out.toAbsolutePath().getParent()));
    long heldOut = nights.stream().filter(LabelledNight::forReporting).count();
    terminal.note(
        "Training on "
            + Terminal.count(nights.size() - heldOut, "night")
            + (heldOut == 0
                ? ""
                : ", without the " + Terminal.count(heldOut, "x record") + " kept for reporting"));
    Model model = new Training(kind).train(nights, terminal::note);
    Files.writeString(out, model.json());
    terminal.print("Wrote " + model.id() + " to " + out);
    return 0;
  }
}
