package org.apneastream.cli.screen;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArraySet;
import org.apneastream.cli.batch.BatchJob;
import org.apneastream.cli.batch.BatchResults;
import org.apneastream.cli.terminal.AirflowOptions;
import org.apneastream.cli.terminal.CorrectionOption;
import org.apneastream.cli.terminal.ModelArgument;
import org.apneastream.cli.terminal.ReadingOptions;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.console.report.ScreeningReport;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.Night;
import org.apneastream.signal.internal.nights.Chance;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.NightSummary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Screens files through the job's topology. */
@Command(
    name = "screen",
    description = "Screen recordings in files or folders. Needs no Kafka or database.")
public final class ScreenCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description =
          "EDF, BDF, ISHNE, WFDB, FIT or text files of ECG, beats or airflow, or folders of them.")
  List<Path> arguments;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Folder for report.html, nights.csv, minutes.csv and events.csv.")
  Path out;

  @Option(
      names = "--model",
      paramLabel = "NAME|FILE",
      converter = ModelArgument.class,
      description = "filterbank, the default; surrel2018; lomb2016; or a model file.")
  @Nullable Model chosen;

  @Mixin CorrectionOption correction;

  @Mixin ReadingOptions reading;

  @Mixin StartOption start;

  @Mixin AirflowOptions airflow;

  @Option(names = "--beats", description = "Also write beats.csv.")
  boolean withBeats;

  /** The job's source adds to these as it reads. */
  private final List<Screened> read = Collections.synchronizedList(new ArrayList<>());

  @Override
  public Integer call() throws Exception {
    Terminal terminal = new Terminal(spec);
    Model given = Objects.requireNonNullElseGet(chosen, Model::standard);
    Model model = correction.applyTo(given);
    Remarks remarks = new Remarks(terminal);
    ReadOptions options = reading.warningOn(terminal);
    List<Input> inputs = Input.find(arguments, options, remarks);
    for (Input input : inputs) {
      terminal.require(
          !CsvFiles.overwrites(out, input.file()),
          "the results would overwrite " + input.file() + "; choose another --out");
    }
    List<List<String>> table = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    try (CsvFiles csv = new CsvFiles(out, withBeats);
        ScreeningReport report =
            new ScreeningReport(out.resolve(ScreeningReport.FILE), airflow.method())) {
      BatchResults results =
          BatchJob.run(
              model,
              airflow.method(),
              job -> {
                for (int i = 0; i < inputs.size(); i++) {
                  send(inputs.get(i), "file-" + i, options, remarks, job);
                }
              },
              List.of(),
              withBeats);
      Map<String, String> faults = new HashMap<>();
      results
          .rejections()
          .forEach(rejection -> faults.putIfAbsent(rejection.getPatient(), rejection.getDetail()));
      for (Screened file : read) {
        String fault = faults.get(file.patient());
        if (fault != null) {
          remarks.refuse(new BadFileException(file.input().file(), fault));
          continue;
        }
        write(file, results, csv);
        for (NightRow night : file.nights(results, model.ahi())) {
          csv.write(file, night);
          table.add(cells(file, night));
          if (!night.remark().isEmpty()) {
            notes.add(
                "%s, night %s: %s"
                    .formatted(file.input().withPlace(), night.night(), night.remark()));
          }
          draw(file, night, report, remarks);
        }
      }
      report.remark(remarks.lines());
    }
    if (!table.isEmpty()) {
      terminal.table(
          List.of(
              "recording",
              "night",
              "minutes",
              "scored",
              "apnea",
              "AHI",
              "90% interval",
              "chance of 15+",
              "from",
              "severity"),
          table);
      notes.forEach(terminal::print);
      terminal.print(Terminal.ESTIMATE);
      terminal.print(Chance.POPULATION);
      terminal.print("The results are in " + out + "; open " + out.resolve(ScreeningReport.FILE));
    }
    return remarks.anyRefused() ? 1 : 0;
  }

  private static void write(Screened file, BatchResults results, CsvFiles csv) {
    String name = file.input().name();
    csv.write(name, file.minutes(results));
    file.events(results).forEach(event -> csv.write(name, event));
    results.forEachBeats(file.patient(), Screened.RECORDING, beats -> csv.write(name, beats));
  }

  private static void draw(Screened file, NightRow night, ScreeningReport report, Remarks remarks)
      throws IOException {
    for (WithAdditions<Night> part : night.wholeParts()) {
      try {
        report.add(
            new ScreeningReport.Entry(
                file.input().withPlace(),
                night.night(),
                part,
                night.fault(),
                file.warning(),
                file.clock().time() != null,
                file.start()),
            file.airflow(),
            file.flowSensor());
      } catch (BadFileException e) {
        remarks.refuse(e);
      }
    }
  }

  private void send(
      Input input, String patient, ReadOptions options, Remarks remarks, BatchJob.Entrance job) {
    Set<String> warnings = new CopyOnWriteArraySet<>();
    try {
      Recording recording =
          input
              .sitting()
              .read(
                  options.warningTo(
                      warning -> {
                        if (warnings.add(warning)) {
                          remarks.add(warning);
                        }
                      }));
      recording = start.applyTo(recording, input.file());
      remarks.joined(input.sitting());
      Screened file =
          new Screened(
              input,
              patient,
              recording.start(),
              recording.airflow(),
              recording.flowSensor(),
              warnings);
      file.send(recording, job);
      read.add(file);
    } catch (BadFileException e) {
      remarks.refuse(e);
    }
  }

  private static List<String> cells(Screened file, NightRow night) {
    NightSummary summary = night.summary();
    Ahi ahi = summary.ahi();
    Float chance = night.chance();
    return List.of(
        file.input().withPlace(),
        night.night(),
        Integer.toString(summary.monitoredMinutes()),
        Integer.toString(summary.scoredMinutes()),
        Integer.toString(summary.apneaMinutes()),
        night.ahi(Ahi::estimate),
        ahi == null ? "" : Terminal.range(ahi.low(), ahi.high()),
        chance == null ? "" : Math.max(1, Math.min(99, Math.round(100 * chance))) + "%",
        (night.counted() ? "airflow" : "heartbeats") + (night.therapy() ? " on therapy" : ""),
        night.valid() ? night.severity() : "(" + night.fault() + ")");
  }
}
