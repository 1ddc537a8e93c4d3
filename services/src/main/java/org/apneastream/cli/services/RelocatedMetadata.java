package org.apneastream.cli.services;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.apache.flink.runtime.state.filemerging.SegmentFileStateHandle;
import org.apache.flink.runtime.state.filesystem.FileStateHandle;
import org.apache.flink.runtime.state.memory.ByteStreamStateHandle;
import org.apache.flink.util.InstantiationUtil;

/**
 * A checkpoint's {@code _metadata}, with every path turned to where the checkpoint lies now.
 *
 * <p>Flink stores the absolute path of each file that checkpoints share, and a job that claims the
 * checkpoint deletes the file at that path once it has no more use for it. In a copied home, that
 * would be the original's file.
 */
final class RelocatedMetadata {
  static final String FILE = "_metadata";

  private static final ClassLoader CLASSES = RelocatedMetadata.class.getClassLoader();

  private final Path checkpoint;

  /** Holds the job's checkpoints and their shared files. Its name is the same in every home. */
  private final Path jobFolder;

  private final SortedMap<Path, Long> neededBytes = new TreeMap<>();
  private final CheckpointMetadata metadata;
  private boolean moved;

  /** Reads nothing but the checkpoint's own {@code _metadata}. */
  RelocatedMetadata(Path jobFolder, Path checkpoint) throws IOException, ClassNotFoundException {
    this.jobFolder = jobFolder;
    this.checkpoint = checkpoint;
    CheckpointMetadata stored;
    try (var in =
        new DataInputStream(
            new BufferedInputStream(Files.newInputStream(checkpoint.resolve(FILE))))) {
      stored = Checkpoints.loadCheckpointMetadata(in, CLASSES, "file:" + checkpoint);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out = new Relocating(bytes)) {
      out.writeObject(new ArrayList<>(stored.getOperatorStates()));
    }
    List<OperatorState> operators =
        InstantiationUtil.deserializeObject(bytes.toByteArray(), CLASSES);
    metadata =
        new CheckpointMetadata(
            stored.getCheckpointId(),
            operators,
            stored.getMasterStates(),
            stored.getCheckpointProperties());
  }

  /** The files that the checkpoint needs and the job's folder lacks, or holds only a part of. */
  List<Path> missingFiles() throws IOException {
    List<Path> missing = new ArrayList<>();
    for (var needed : neededBytes.entrySet()) {
      Path file = needed.getKey();
      if (!file.startsWith(jobFolder)
          || !Files.exists(file)
          || Files.size(file) < needed.getValue()) {
        missing.add(file);
      }
    }
    return missing;
  }

  /** Replaces the stored file if any path has changed. A crash leaves the old one or the new. */
  void store() throws IOException {
    Path draft = checkpoint.resolve(FILE + ".part");
    Files.deleteIfExists(draft);
    if (moved) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      Checkpoints.storeCheckpointMetadata(metadata, bytes);
      Files.write(
          draft,
          bytes.toByteArray(),
          StandardOpenOption.CREATE_NEW,
          StandardOpenOption.WRITE,
          StandardOpenOption.SYNC);
      Files.move(draft, checkpoint.resolve(FILE), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** One checkpoint may name several earlier homes, so each path is cut at the job's folder. */
  private String relocated(String location) {
    String folder = "/" + jobFolder.getFileName() + "/";
    int at = location.lastIndexOf(folder);
    String here =
        at < 0 ? location : "file:" + jobFolder + "/" + location.substring(at + folder.length());
    moved |= !here.equals(location);
    return here;
  }

  private void need(org.apache.flink.core.fs.Path file, long bytes) {
    if (bytes > 0) {
      neededBytes.merge(Path.of(relocated(file).getPath()), bytes, Math::max);
    }
  }

  private org.apache.flink.core.fs.Path relocated(org.apache.flink.core.fs.Path file) {
    return new org.apache.flink.core.fs.Path(relocated(file.toString()));
  }

  /**
   * Flink has no visitor for its many kinds of state handle. All are serializable, though, and
   * serialization shows each object within them to {@link #replaceObject}.
   */
  private final class Relocating extends ObjectOutputStream {
    Relocating(OutputStream out) throws IOException {
      super(out);
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object part) {
      if (part instanceof org.apache.flink.core.fs.Path file) {
        return relocated(file);
      }
      // A small file lies in the metadata itself, under the path that it would have had.
      if (part instanceof ByteStreamStateHandle inline) {
        return new ByteStreamStateHandle(relocated(inline.getHandleName()), inline.getData());
      }
      if (part instanceof FileStateHandle whole) {
        need(whole.getFilePath(), whole.getStateSize());
      } else if (part instanceof SegmentFileStateHandle segment) {
        need(segment.getFilePath(), segment.getStartPos() + segment.getStateSize());
      }
      return part;
    }
  }
}
