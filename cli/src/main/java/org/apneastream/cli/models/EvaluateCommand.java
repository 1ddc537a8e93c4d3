package org.apneastream.cli.models;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apneastream.cli.terminal.AirflowOptions;
import org.apneastream.cli.terminal.CorrectionOption;
import org.apneastream.cli.terminal.ModelArgument;
import org.apneastream.cli.terminal.ReadingOptions;
import org.apneastream.cli.terminal.Refusal;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.models.Filterbank;
import org.apneastream.signal.models.Model;
import org.apneastream.training.LabelledNight;
import org.apneastream.training.Trainer;
import org.apneastream.training.Training;
import org.apneastream.training.TrainingException;
import org.apneastream.training.evaluation.Evaluation;
import org.apneastream.training.evaluation.EvaluationReport;
import org.apneastream.training.evaluation.Measure;
import org.apneastream.training.evaluation.Protocol;
import org.apneastream.training.evaluation.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures a kind of model under the protocols, or one model file as it is. */
@Command(name = "evaluate", description = "Measure a model's accuracy on labelled nights.")
public final class EvaluateCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "COHORT",
      arity = "1..*",
      description = "Folders of recordings with their labels.")
  List<Path> folders;

  @Mixin ReadingOptions reading;

  @Mixin AirflowOptions airflow;

  @Option(
      names = "--events",
      description =
          "Compare the events in airflow with a reference, in place of a model's minutes.")
  boolean events;

  @Option(
      names = "--model",
      paramLabel = "NAME|FILE",
      defaultValue = Filterbank.KIND,
      description =
          "A kind of model, fitted afresh for each test, or a file, tested as given. Default: ${DEFAULT-VALUE}.")
  String model;

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      split = ",",
      description = {
        "challenge, patient-agnostic, patient-specific, patient-ideal, patients-left-out or hospitals-left-out. Default: all that the cohorts allow.",
        "as-given tests a shipped model without fitting it."
      })
  List<String> names = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Folder for evaluation.json and report.html.")
  Path out;

  @Mixin CorrectionOption correction;

  private boolean anyFailed;

  @Override
  public Integer call() throws Exception {
    Terminal terminal = new Terminal(spec);
    if (events) {
      terminal.require(names.isEmpty(), "--events has no --protocol: nothing is fitted");
      return EventEvaluation.run(
              folders, reading.warningOn(terminal), airflow.method(), out, terminal)
          ? 0
          : 1;
    }
    List<Protocol> asked =
        Arrays.stream(Protocol.values())
            .filter(protocol -> names.contains(protocol.key()))
            .toList();
    terminal.require(
        asked.size() == Set.copyOf(names).size(),
        "--protocol must be among "
            + Arrays.stream(Protocol.values())
                .map(Protocol::key)
                .collect(Collectors.joining(", ")));
    boolean asGiven = asked.contains(Protocol.AS_GIVEN) || !Model.SHIPPED.contains(model);
    terminal.require(
        !asGiven || asked.stream().allMatch(Protocol.AS_GIVEN::equals),
        "a finished model is tested as given; the other protocols take a kind of model, such as "
            + Filterbank.KIND);
    Files.createDirectories(out);

    EvaluationReport report;
    if (asGiven) {
      Model given = correction.applyTo(ModelArgument.read(model));
      report =
          new EvaluationReport(
              given.id(),
              Evaluation.asGiven(
                  given, LabelledNight.readAll(folders, reading.warningOn(terminal))));
      terminal.note("The figures flatter on any nights that trained the model.");
    } else {
      report =
          new EvaluationReport(
              model + (correction.wanted() ? " with beat correction" : ""),
              crossValidate(asked, terminal));
    }
    report.write(out);
    print(report.results(), terminal);
    if (report.results().stream().anyMatch(result -> result.get(Measure.AHI_BIAS) == null)) {
      terminal.note(
          "Where cohort.csv gives no clinical AHI, the AHI's error is left out, and an AHI of 15 is judged by the labelled minutes.");
    }
    terminal.print(
        "Brackets hold 95% intervals, by patient. The report is " + out.resolve("report.html"));
    return anyFailed ? 1 : 0;
  }

  private List<Result> crossValidate(List<Protocol> asked, Terminal terminal)
      throws BadFileException, Refusal {
    Evaluation evaluation =
        new Evaluation(
            new Training(model, correction.applyTo(Trainer.of(model))),
            LabelledNight.readAll(folders, reading.warningOn(terminal)),
            terminal::note);
    for (Protocol protocol : asked) {
      if (!evaluation.allows(protocol)) {
        throw new Refusal(protocol.key() + " needs " + protocol.needs());
      }
    }
    List<Result> results = new ArrayList<>();
    for (Protocol protocol : asked.isEmpty() ? List.of(Protocol.values()) : asked) {
      if (evaluation.allows(protocol)) {
        try {
          results.addAll(evaluation.run(protocol));
        } catch (TrainingException e) {
          anyFailed = true;
          terminal.note(protocol.key() + " failed in " + e.getMessage());
        }
      } else if (protocol != Protocol.AS_GIVEN) {
        terminal.note("Skipping " + protocol.key() + ", which needs " + protocol.needs());
      }
    }
    if (results.isEmpty()) {
      throw new Refusal(
          "the nights allow no protocol; test a shipped model on them with --protocol as-given");
    }
    return results;
  }

  private static void print(List<Result> results, Terminal terminal) {
    terminal.table(
        List.of(
            "protocol", "subset", "minutes", "accuracy %", "sens", "spec", "F1", "kappa", "AUC"),
        results.stream()
            .map(
                result ->
                    List.of(
                        result.protocol(),
                        result.subset(),
                        Integer.toString(result.minutes()),
                        ranged(result, Measure.ACCURACY, 100),
                        percent(result, Measure.SENSITIVITY),
                        percent(result, Measure.SPECIFICITY),
                        percent(result, Measure.F1),
                        figure(result, Measure.KAPPA, 1, 2),
                        figure(result, Measure.AUC, 1, 3)))
            .toList());
    terminal.print("");
    terminal.table(
        List.of(
            "protocol",
            "subset",
            "nights",
            "AHI error",
            "bias",
            "in interval %",
            "width",
            "same severity",
            "AHI>=15 sens",
            "spec"),
        results.stream()
            .map(
                result ->
                    List.of(
                        result.protocol(),
                        result.subset(),
                        Integer.toString(result.nights().size()),
                        ranged(result, Measure.AHI_MEAN_ABSOLUTE_ERROR, 1),
                        figure(result, Measure.AHI_BIAS, 1, 1),
                        percent(result, Measure.AHI_INTERVAL_COVERAGE),
                        figure(result, Measure.AHI_INTERVAL_WIDTH, 1, 1),
                        percent(result, Measure.SEVERITY_AGREEMENT),
                        percent(result, Measure.REFERRAL_SENSITIVITY),
                        percent(result, Measure.REFERRAL_SPECIFICITY)))
            .toList());
  }

  private static String percent(Result result, Measure measure) {
    return figure(result, measure, 100, 1);
  }

  private static String figure(Result result, Measure measure, int scale, int places) {
    Result.Estimate estimate = result.get(measure);
    return estimate == null ? "" : Terminal.decimal(scale * estimate.value(), places);
  }

  private static String ranged(Result result, Measure measure, int scale) {
    Result.Estimate estimate = result.get(measure);
    return estimate == null
        ? ""
        : "%s (%s)"
            .formatted(
                figure(result, measure, scale, 1),
                Terminal.range(scale * estimate.low(), scale * estimate.high()));
  }
}
