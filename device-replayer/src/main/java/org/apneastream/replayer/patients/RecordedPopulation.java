package org.apneastream.replayer.patients;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.apneastream.recordings.RecordingFiles;
import org.apneastream.recordings.cohorts.Cohort;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.stages.Beats;

/**
 * Real nights. Patient n begins with the cohort's nth recording, and goes on round that recorded
 * patient's nights, so as many devices as recordings send every one on their first night.
 */
public final class RecordedPopulation implements Population {
  private static final int LONGEST_NAME = 60;

  private record Recorded(String name, Beats all) implements Sleep {
    @Override
    public long durationMillis() {
      return all.endMillis();
    }

    @Override
    public Beats beats(long fromMillis, long toMillis) {
      return all.slice(fromMillis, toMillis);
    }
  }

  private final String cohort;

  /** For each recording: itself, then the same patient's others. */
  private final List<List<Recorded>> rounds = new ArrayList<>();

  /** Leaves out each recording that cannot be read, and tells {@code refused} of it. */
  public RecordedPopulation(Cohort source, Consumer<BadFileException> refused) {
    cohort = shortened(source.name()).replaceAll("[^A-Za-z0-9_-]", "_");
    for (List<Cohort.Member> members : source.byPatient().values()) {
      List<Recorded> nights = new ArrayList<>();
      for (Cohort.Member member : members) {
        try {
          nights.add(
              new Recorded(
                  shortened(member.recording()), RecordingFiles.read(member.file()).beats()));
        } catch (BadFileException e) {
          refused.accept(e);
        }
      }
      for (int i = 0; i < nights.size(); i++) {
        rounds.add(List.copyOf(nights));
        Collections.rotate(nights, -1);
      }
    }
  }

  private static String shortened(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_NAME))
        .replaceAll("[\\p{Cc}\\x{FFFD}]", "_");
  }

  public int recordings() {
    return rounds.size();
  }

  @Override
  public String cohort() {
    return cohort;
  }

  @Override
  public Sleep sleep(long seed, int patient, int night, SplittableRandom random) {
    List<Recorded> round = rounds.get(patient % rounds.size());
    return round.get(night % round.size());
  }
}
