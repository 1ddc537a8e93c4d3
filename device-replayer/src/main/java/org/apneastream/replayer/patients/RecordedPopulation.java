package org.apneastream.replayer.patients;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.cohorts.Cohort;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.signal.stages.Beats;

/**
 * Real nights. Patient n begins with the cohort's nth night, and goes on round that recorded
 * patient's others, so as many devices as nights send every one at first. A recording too long for
 * one night is split into equal parts.
 */
public final class RecordedPopulation implements Population {
  private static final int LONGEST_NAME = 60;

  private final String cohort;

  /** For each night: itself, then the same patient's others. */
  private final List<List<Sleep>> rounds = new ArrayList<>();

  /** Leaves out each recording that cannot be read, and tells {@code refused} of it. */
  public RecordedPopulation(
      Cohort source, ReadOptions options, Consumer<BadFileException> refused) {
    cohort = shortened(source.name()).replaceAll("[^A-Za-z0-9_-]", "_");
    for (List<Cohort.Member> members : source.byPatient().values()) {
      List<Sleep> nights = new ArrayList<>();
      for (Cohort.Member member : members) {
        try {
          split(shortened(member.recording()), member.files().read(options), nights);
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

  private static void split(String name, Recording recording, List<Sleep> nights)
      throws BadFileException {
    Beats beats = recording.beats();
    long end = beats.endMillis();
    long parts = (end - 1) / Sleep.LONGEST.toMillis() + 1;
    for (long part = 0; part < parts; part++) {
      long from = end * part / parts;
      nights.add(
          new Sleep(
              name,
              end * (part + 1) / parts - from,
              new RecordedHeart(recording.trace(), beats, from, recording.heart() == null),
              false));
    }
  }

  private static String shortened(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_NAME))
        .replaceAll("[\\p{Cc}\\x{FFFD}]", "_");
  }

  public boolean hasAirflow() {
    return rounds.stream().anyMatch(round -> round.get(0).heart().hasOnlyAirflow());
  }

  public int nights() {
    return rounds.size();
  }

  @Override
  public String cohort() {
    return cohort;
  }

  @Override
  public Sleep sleep(int patient, int night, SplittableRandom random) {
    List<Sleep> round = rounds.get(patient % rounds.size());
    return round.get(Math.floorMod(night, round.size()));
  }
}
