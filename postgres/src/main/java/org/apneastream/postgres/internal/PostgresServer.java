package org.apneastream.postgres.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.FileUtils;
import org.apneastream.signal.basics.Resources;
import org.jspecify.annotations.Nullable;

/** A PostgreSQL server with its default durability, on loopback only, behind a password. */
public final class PostgresServer {
  public static final String USER = "apneastream";

  private static final String PID_FILE = "postmaster.pid";

  private final PostgresPrograms programs;
  private final Path data;
  private final Path log;
  private @Nullable Process watchdog;

  private PostgresServer(Path folder, Path log) throws IOException {
    programs = PostgresPrograms.unpack(folder.resolve("programs"));
    data = folder.resolve("data");
    this.log = log;
  }

  /**
   * The server of this folder, not running. The first call puts the programs and an empty database
   * there, and gives {@link #USER} the password in the file.
   */
  public static PostgresServer in(Path folder, Path log, Path passwordFile)
      throws IOException, InterruptedException {
    PostgresServer server = new PostgresServer(folder, log);
    if (!Files.exists(server.data)) {
      server.initialise(passwordFile);
    }
    // A copy may have lost its permissions, and PostgreSQL refuses data that others can read.
    Files.setPosixFilePermissions(server.data, PostgresPrograms.OWNER_ONLY);
    server.stopOrphan();
    return server;
  }

  /** Returns once it takes connections. It runs no longer than this process does. */
  public void start(int port) throws IOException, InterruptedException {
    Files.writeString(
        data.resolve("apneastream.conf"),
        Resources.text(PostgresServer.class, "postgres.conf") + "port = " + port + "\n");
    control("start");
    watch();
  }

  public void stop() throws IOException, InterruptedException {
    if (watchdog != null) {
      watchdog.destroyForcibly().waitFor();
    }
    control("stop");
  }

  private void initialise(Path passwordFile) throws IOException, InterruptedException {
    Path draft = data.resolveSibling("data.part");
    FileUtils.deleteDirectory(draft.toFile());
    programs.run(
        log,
        "initdb",
        "--pgdata=../data.part",
        "--username=" + USER,
        "--pwfile=" + passwordFile,
        "--auth=scram-sha-256",
        "--encoding=UTF8",
        "--locale=C");
    Files.writeString(
        draft.resolve("postgresql.conf"),
        "include 'apneastream.conf'\n",
        StandardOpenOption.APPEND);
    Files.move(draft, data, StandardCopyOption.ATOMIC_MOVE);
  }

  /** The pipe to the watchdog closes when this process ends, however it does. */
  private void watch() throws IOException {
    watchdog =
        new ProcessBuilder(
                "sh",
                "-c",
                Resources.text(PostgresServer.class, "watchdog.sh"),
                "watchdog",
                Long.toString(process().orElseThrow().pid()))
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
  }

  /** The server outlives a process that was killed along with its watchdog. */
  private void stopOrphan() throws IOException, InterruptedException {
    try {
      if (process().isPresent()) {
        control("stop");
      }
    } catch (PostgresException e) {
      // It may have been stopping already.
      if (process().isPresent()) {
        throw e;
      }
    }
    Files.deleteIfExists(data.resolve(PID_FILE));
  }

  /** After a reboot, the file's pid may be another program's. */
  public Optional<ProcessHandle> process() throws IOException {
    Path pidFile = data.resolve(PID_FILE);
    return (Files.exists(pidFile) ? Files.readAllLines(pidFile) : List.<String>of())
        .stream()
            .limit(1)
            .filter(line -> line.matches("\\d{1,10}"))
            .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
            .filter(
                process ->
                    process
                        .info()
                        .command()
                        .equals(Optional.of(programs.path("postgres").toString())))
            .findFirst();
  }

  /** The path is relative, because pg_ctl passes it through a shell. */
  private void control(String action) throws IOException, InterruptedException {
    programs.run(log, "pg_ctl", action, "--pgdata=../data", "--wait", "--timeout=300");
  }
}
