package org.apneastream.cli.fleet;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Path;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.patients.Sleep;
import org.apneastream.replayer.patients.Wearer;
import org.apneastream.signal.stages.Minutes;

/** Lists what a fleet's synthetic nights were made with. */
final class TruthFile {
  private TruthFile() {}

  static void write(Fleet fleet, Path file) throws IOException {
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
      csv.writeRecord("patient", "night", "sleep_minutes", "synthetic_ahi", "on_therapy");
      fleet.shard().devices(fleet.devices()).forEach(device -> write(fleet, device, csv));
    }
  }

  private static void write(Fleet fleet, int device, CsvWriter csv) {
    Wearer wearer = fleet.wearer(device);
    for (int night = 0; night < fleet.nights(); night++) {
      Sleep sleep = wearer.day(night).sleep();

      csv.writeRecord(
          fleet.patient(device),
          wearer.date(night).toString(),
          Long.toString(sleep.durationMillis() / Minutes.MILLIS),
          Terminal.decimal(sleep.trueAhi().orElseThrow(), 1),
          Boolean.toString(sleep.onTherapy()));
    }
  }
}
