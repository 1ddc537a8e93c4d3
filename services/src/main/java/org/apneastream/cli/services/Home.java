package org.apneastream.cli.services;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ConfigurationUtils;
import org.apneastream.cli.terminal.Refusal;

/**
 * The folder that holds all of one installation's data. It is locked while the services run, and
 * may be copied or moved while they do not.
 */
public final class Home implements AutoCloseable {
  public static final String DEFAULT = "${sys:user.home}/.apneastream";
  public static final String DEMO_SUFFIX = "-demo";

  private static final String LOCK = "lock";
  private static final String CONNECTION = "connection.properties";
  private static final Set<PosixFilePermission> OWNER_ONLY =
      PosixFilePermissions.fromString("rwx------");

  /**
   * PostgreSQL's programs hand their own path to a shell, Flink takes a backslash for a slash, and
   * RocksDB garbles characters beyond 16 bits, such as emoji.
   */
  private static final Pattern MISREAD = Pattern.compile("[\"$`\\\\\\x{10000}-\\x{10FFFF}]");

  private final Path folder;
  private final FileChannel lock;
  private final HomePorts ports;

  private Home(Path folder, FileChannel lock) {
    this.folder = folder;
    this.lock = lock;
    ports = new HomePorts(folder.resolve("ports"));
  }

  /** Creates the folder if need be, makes it its owner's alone, and locks it. */
  public static Home claim(Path folder) throws IOException, Refusal {
    checkSpelling(folder.toFile().getCanonicalPath());
    Files.createDirectories(folder);
    if (!Files.getPosixFilePermissions(folder).equals(OWNER_ONLY)) {
      if (!Files.exists(folder.resolve(LOCK)) && hasSubfolders(folder)) {
        throw new Refusal(
            folder
                + " holds other folders, and a home must be private; name a new folder with --home");
      }
      Files.setPosixFilePermissions(folder, OWNER_ONLY);
    }
    FileChannel lock =
        FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      throw new Refusal(
          "ApneaStream is already running in "
              + folder
              + "; stop it with Ctrl-C, or name another folder with --home");
    }
    Files.deleteIfExists(folder.resolve(CONNECTION));
    return new Home(folder.toRealPath(), lock);
  }

  private static void checkSpelling(String path) throws Refusal {
    Matcher misread = MISREAD.matcher(path);
    if (misread.find()) {
      throw new Refusal(
          "PostgreSQL or Flink would misread the %s in %s; move the home to a path without it, or name another with --home"
              .formatted(misread.group(), path));
    }
  }

  private static boolean hasSubfolders(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.anyMatch(entry -> Files.isDirectory(entry) && !entry.endsWith("lost+found"));
    }
  }

  /** The job options by which another process reaches the services that run in this folder. */
  public static Configuration connection(Path folder) throws IOException, Refusal {
    if (!isRunning(folder)) {
      Path demo = Path.of(folder + DEMO_SUFFIX);
      if (isRunning(demo)) {
        throw new Refusal(
            "ApneaStream is not running in %s, but the demo is; to use that, add --home %s"
                .formatted(folder, demo));
      }
      throw new Refusal(
          "ApneaStream is not running in "
              + folder
              + ", or is still starting; run \"apneastream up\", or name its folder with --home");
    }
    Properties options = new Properties();
    options.load(new StringReader(Files.readString(folder.resolve(CONNECTION))));
    return ConfigurationUtils.createConfiguration(options);
  }

  private static boolean isRunning(Path folder) throws IOException {
    if (!Files.exists(folder.resolve(CONNECTION))) {
      return false;
    }
    try (FileChannel probe = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.READ)) {
      return probe.tryLock(0, Long.MAX_VALUE, true) == null;
    }
  }

  void announce(Configuration connection) throws IOException {
    Properties options = new Properties();
    options.putAll(connection.toMap());
    StringWriter text = new StringWriter();
    options.store(text, "How to reach the running services. ");
    PrivateFiles.write(folder.resolve(CONNECTION), text.toString());
  }

  public Path path() {
    return folder;
  }

  Path folder(String name) throws IOException {
    return Files.createDirectories(folder.resolve(name));
  }

  int port(String service) throws IOException {
    return ports.of(service);
  }

  /** The 256-bit secret in this file, which is made at the first call. */
  String secret(String name) throws IOException, Refusal {
    return PrivateFiles.secret(folder.resolve(name));
  }

  @Override
  public void close() throws IOException {
    try (lock;
        ports) {
      Files.deleteIfExists(folder.resolve(CONNECTION));
    }
  }
}
