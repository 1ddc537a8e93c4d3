package org.apneastream.postgres.internal;

import com.sun.security.auth.module.UnixSystem;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.io.FileUtils;

/** PostgreSQL's executables, unpacked from the class path into a folder. */
record PostgresPrograms(Path folder) {
  static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rwx------");

  private static final Duration PATIENCE = Duration.ofMinutes(10);

  /** The programs stay with the data that they made, which only their major version can read. */
  static PostgresPrograms unpack(Path folder) throws IOException {
    if (!Files.exists(folder)) {
      Path draft = folder.resolveSibling(folder.getFileName() + ".part");
      FileUtils.deleteDirectory(draft.toFile());
      try (var tar =
          new TarArchiveInputStream(
              new XZCompressorInputStream(new BufferedInputStream(archive())))) {
        for (TarArchiveEntry entry = tar.getNextEntry();
            entry != null;
            entry = tar.getNextEntry()) {
          Path target = entry.resolveIn(draft);
          Files.createDirectories(entry.isDirectory() ? target : target.getParent());
          if (entry.isSymbolicLink()) {
            Files.createSymbolicLink(target, Path.of(entry.getLinkName()));
          } else if (!entry.isDirectory()) {
            Files.copy(tar, target);
          }
        }
      }
      Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
    }
    // At each start, because a copy of the folder may have lost its permissions.
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(each -> !Files.isSymbolicLink(each)).toList()) {
        Files.setPosixFilePermissions(file, OWNER_ONLY);
      }
    }
    return new PostgresPrograms(folder);
  }

  /** The build puts one platform's archive on the class path. */
  private static InputStream archive() throws PostgresException {
    for (String platform :
        List.of("linux-x86_64", "linux-arm_64", "darwin-x86_64", "darwin-arm_64")) {
      InputStream in = PostgresPrograms.class.getResourceAsStream("/postgres-" + platform + ".txz");
      if (in != null) {
        return in;
      }
    }
    throw new PostgresException(
        "this build has no PostgreSQL; it comes for Linux and macOS, on x86-64 and ARM64");
  }

  Path path(String program) {
    return folder.resolve("bin").resolve(program);
  }

  /** Runs a program to its end, and appends its output to the log. */
  void run(Path log, String program, String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    // PostgreSQL refuses to run as root, which it is not within a new user namespace.
    boolean root = new UnixSystem().getUid() == 0;
    if (root) {
      command.addAll(List.of("unshare", "-U"));
    }
    command.add(path(program).toString());
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
    Process process = builder.start();
    if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS) || process.exitValue() != 0) {
      process.destroy();
      throw new PostgresException(
          "PostgreSQL's "
              + program
              + " failed; see "
              + log
              + (root ? ", and try a user other than root" : ""));
    }
  }
}
