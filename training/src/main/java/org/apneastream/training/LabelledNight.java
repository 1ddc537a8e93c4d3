package org.apneastream.training;

import java.util.SortedMap;
import org.apneastream.recordings.RecordingFiles;
import org.apneastream.recordings.cohorts.Cohort;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.wfdb.WfdbRecord;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;

/**
 * A recording with its reference.
 *
 * @param apnea by minute
 */
public record LabelledNight(
    String cohort, Cohort.Member member, Beats beats, SortedMap<Integer, Boolean> apnea) {

  public static LabelledNight read(Cohort cohort, Cohort.Member member) throws BadFileException {
    Beats beats = RecordingFiles.read(member.file()).beats();
    SortedMap<Integer, Boolean> apnea = member.labels();
    int minutes = Minutes.firstFrom(beats.endMillis());
    if (apnea.tailMap(minutes).size() > apnea.size() / 10) {
      throw new BadFileException(
          member.file(),
          "it lasts %s minutes, but its labels run to minute %s"
              .formatted(minutes, apnea.lastKey()));
    }
    return new LabelledNight(cohort.name(), member, beats, apnea);
  }

  /** Apnea-ECG's x records, which published figures are measured on, never train a model. */
  public static boolean isForReporting(Cohort.Member member) {
    return member.recording().matches("x[0-3]\\d") && WfdbRecord.claims(member.file());
  }
}
