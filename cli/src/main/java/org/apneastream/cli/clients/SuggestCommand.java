package org.apneastream.cli.clients;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.Callable;
import org.apneastream.cli.terminal.Refusal;
import org.apneastream.recordings.cohorts.Timeline;
import org.apneastream.recordings.files.Spelling;
import org.apneastream.replayer.ledger.PatientNight;
import org.apneastream.signal.stages.Minutes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Prints a sheet for a clinician to fill in. It leaves out the model's verdicts, which would sway
 * them.
 */
@Command(
    name = "suggest",
    description =
        "Print the minutes of a night that are best to score, as CSV for \"labels send\".")
final class SuggestCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin RunningHome home;

  @Option(names = "--patient", paramLabel = "ID", required = true, description = "The patient.")
  String patient;

  @Option(names = "--night", paramLabel = "DATE", required = true, description = "The night.")
  LocalDate night;

  @Override
  public Integer call() throws IOException, Refusal {
    Timeline timeline =
        home.nights()
            .timeline(new PatientNight(patient, night))
            .orElseThrow(
                () ->
                    new Refusal(
                        "no such night is stored; \"apneastream nights\" lists those that are"));
    List<Integer> minutes = timeline.suggestions();
    if (minutes.isEmpty()) {
      throw new Refusal("the night has no scorable minutes; choose another");
    }
    CsvWriter csv =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(spec.commandLine().getOut());
    csv.writeRecord("patient", "night", "minute", "begins", "label");
    for (int minute : minutes) {
      LocalTime begins =
          LocalTime.ofInstant(
              timeline.start().plusMillis(minute * Minutes.MILLIS), ZoneId.of(timeline.timeZone()));
      csv.writeRecord(
          Spelling.inert(patient),
          night.toString(),
          Integer.toString(minute),
          begins.toString(),
          "");
    }
    csv.flush();
    return 0;
  }
}
