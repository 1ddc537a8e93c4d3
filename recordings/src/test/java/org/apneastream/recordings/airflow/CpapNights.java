package org.apneastream.recordings.airflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.cohorts.Cohort;
import org.apneastream.recordings.cohorts.ReferenceEvents;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.stages.AirflowSpan;
import org.apneastream.signal.stages.Samples;
import org.apneastream.testing.Prerequisites;

/** The public CPAP nights as true flow, with the machine's own events. */
final class CpapNights {
  private CpapNights() {}

  static List<Breathing> read() throws BadFileException {
    List<Breathing> nights = new ArrayList<>();
    for (Cohort.Member member :
        Cohort.read(Prerequisites.HERE.data("cpap"), ReadOptions.DEFAULT).members()) {
      Recording recording = member.files().read(ReadOptions.DEFAULT);
      short[] values =
          ((AirflowSpan) recording.airflow().read(0, recording.endMillis())).flow().values();
      double[] flow = new double[values.length];
      Arrays.setAll(flow, i -> values[i] == Samples.MISSING ? Double.NaN : values[i]);
      double sum = 0;
      int count = 0;
      for (short value : values) {
        if (value != Samples.MISSING) {
          sum += value;
          count++;
        }
      }
      double zero = sum / count;
      double size = 0;
      for (double value : flow) {
        size += Double.isNaN(value) ? 0 : Math.abs(value - zero);
      }
      // A sine's peak is π/2 times its mean size.
      double peak = Math.PI / 2 * size / count;
      Arrays.setAll(flow, i -> (flow[i] - zero) / peak);
      nights.add(new Breathing(flow, ReferenceEvents.of(member, recording).orElseThrow()));
    }
    return nights;
  }
}
