package org.apneastream.cli.models;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apneastream.cli.terminal.Refusal;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.RecordingFiles;
import org.apneastream.recordings.Trace;
import org.apneastream.recordings.cohorts.Cohort;
import org.apneastream.recordings.cohorts.ReferenceEvents;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.airflow.AirflowDetector;
import org.apneastream.signal.airflow.AirflowMethod;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.airflow.BreathingEvent;
import org.apneastream.training.evaluation.EventAgreement;
import org.apneastream.training.evaluation.EventReport;

/** Compares the events in cohorts' airflow with their references. */
final class EventEvaluation {
  private EventEvaluation() {}

  /** Returns whether every recording could be compared. */
  static boolean run(
      List<Path> folders, ReadOptions options, AirflowMethod method, Path out, Terminal terminal)
      throws BadFileException, IOException, Refusal {
    List<EventAgreement> agreements = new ArrayList<>();
    boolean whole = true;
    for (Path folder : folders) {
      for (Cohort.Member member : Cohort.read(folder, options).members()) {
        try {
          agreements.add(compare(member, options, method));
        } catch (BadFileException e) {
          whole = false;
          terminal.note(String.valueOf(e.getMessage()));
        }
      }
    }
    if (agreements.isEmpty()) {
      throw new Refusal("no recording has both airflow and reference events");
    }
    EventReport report = EventReport.of(method, agreements);
    Files.createDirectories(out);
    report.write(out);
    terminal.table(
        List.of(
            "recording",
            "hours",
            "reference",
            "found",
            "apneas",
            "apneas found",
            "typed",
            "detected",
            "an hour",
            "epochs right %",
            "sens",
            "spec",
            "kappa"),
        Stream.concat(agreements.stream(), Stream.of(report.all()))
            .map(EventEvaluation::cells)
            .toList());
    terminal.print(
        "Bland-Altman bias %s, limits %s to %s events an hour. The report is %s"
            .formatted(
                figure(report.bias(), 1),
                figure(report.bias() - report.reach(), 1),
                figure(report.bias() + report.reach(), 1),
                out.resolve("report.html")));
    return whole;
  }

  private static EventAgreement compare(
      Cohort.Member member, ReadOptions options, AirflowMethod method) throws BadFileException {
    Recording recording = member.files().read(options);
    Trace airflow = recording.airflow();
    if (airflow == null) {
      throw new BadFileException(member.file(), "it has no airflow; name the channel with --flow");
    }
    List<BreathingEvent> reference =
        ReferenceEvents.of(member, recording)
            .orElseThrow(
                () ->
                    new BadFileException(
                        member.file(),
                        "it has no reference events, in EDF+ annotations or in "
                            + RecordingFiles.name(member.file())
                            + ".events.csv"));
    AirflowDetector detector = new AirflowDetector(method, recording.flowSensor());
    List<AirflowMinute> minutes = new ArrayList<>();
    airflow.forEachSpan(span -> detector.accept(span, minutes));
    detector.finish(minutes);
    return EventAgreement.of(member.recording(), minutes, reference);
  }

  private static List<String> cells(EventAgreement row) {
    return List.of(
        row.recording(),
        figure(row.hours(), 1),
        figure(row.referenceEvents(), 0),
        figure(row.found(), 0),
        figure(row.referenceApneas(), 0),
        figure(row.apneasFound(), 0),
        figure(row.apneasTyped(), 0),
        figure(row.detectedEvents(), 0),
        figure(row.detectedAhi(), 1),
        figure(100 * row.epochAccuracy(), 1),
        figure(100 * row.epochSensitivity(), 1),
        figure(100 * row.epochSpecificity(), 1),
        figure(row.epochKappa(), 2));
  }

  private static String figure(double value, int places) {
    return Double.isFinite(value) ? Terminal.decimal(value, places) : "-";
  }
}
