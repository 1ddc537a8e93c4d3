package org.apneastream.cli.services;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobID;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.apneastream.cli.terminal.Refusal;
import org.apneastream.jobs.JobOptions;

/**
 * Where a home's job keeps its checkpoints, and the one that it resumes from.
 *
 * @param latest is whole, and names no file outside the home
 */
record HomeCheckpoints(Path folder, Optional<Path> latest) {
  /** Fixed, so that every run keeps its checkpoints in one folder and clears the last run's. */
  static final JobID JOB = new JobID(0, 1);

  private static final String PREFIX = "chk-";

  /**
   * If the home has been copied or moved, this rewrites its latest checkpoint for the new place.
   */
  static HomeCheckpoints open(Home home) throws IOException, Refusal {
    Path folder = home.folder("checkpoints");
    Path jobFolder = Files.createDirectories(folder.resolve(JOB.toHexString()));
    Optional<Path> latest = latestIn(jobFolder);
    if (latest.isPresent()) {
      RelocatedMetadata metadata;
      try {
        metadata = new RelocatedMetadata(jobFolder, latest.get());
      } catch (IOException | ClassNotFoundException | RuntimeException e) {
        throw new Refusal(
            "%s is damaged (%s). Use a backup of the home. %s"
                .formatted(
                    latest.get().resolve(RelocatedMetadata.FILE),
                    Refusal.rootCause(e),
                    lastResort(folder)),
            e);
      }
      List<Path> missing = metadata.missingFiles();
      if (!missing.isEmpty()) {
        throw new Refusal(
            "the job's checkpoint lacks all or part of %s of its files, such as %s. Version 0.1.0 deleted such files when a copy of the home ran. Copy them back from the same folder of that copy, or of a backup. %s"
                .formatted(missing.size(), missing.get(0), lastResort(folder)));
      }
      metadata.store();
    }
    return new HomeCheckpoints(folder, latest);
  }

  private static String lastResort(Path folder) {
    return "Failing that, delete %s and start once with --set %s=true, which keeps the database and scores again what Kafka holds"
        .formatted(folder, JobOptions.START_AFRESH.key());
  }

  private static Optional<Path> latestIn(Path jobFolder) throws IOException {
    try (Stream<Path> entries = Files.list(jobFolder)) {
      return entries
          .map(entry -> String.valueOf(entry.getFileName()))
          .filter(name -> name.matches(PREFIX + "\\d{1,18}"))
          .filter(name -> Files.exists(jobFolder.resolve(name).resolve(RelocatedMetadata.FILE)))
          .max(Comparator.comparingLong(name -> Long.parseLong(name.substring(PREFIX.length()))))
          .map(jobFolder::resolve);
    }
  }

  /** The job claims the checkpoint: it builds on its files, and deletes those it has outgrown. */
  Optional<SavepointRestoreSettings> restoreSettings() {
    return latest.map(
        checkpoint ->
            SavepointRestoreSettings.forPath("file:" + checkpoint, false, RecoveryClaimMode.CLAIM));
  }
}
