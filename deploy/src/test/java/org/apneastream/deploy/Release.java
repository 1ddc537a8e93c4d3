package org.apneastream.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** The release archive, unpacked. */
record Release(Path folder) {
  static Release unpack(Path into) throws IOException {
    Path parent = Files.createDirectories(into.resolve("a release & more"));
    Child.start(
            new ProcessBuilder(
                "tar", "xzf", "deploy/target/apneastream.tar.gz", "-C", parent.toString()),
            into.resolve("tar.log"))
        .exits(0);
    try (Stream<Path> only = Files.list(parent)) {
      return new Release(only.findFirst().orElseThrow());
    }
  }

  Path jobJar() {
    return folder.resolve("apneastream-job.jar");
  }

  /** Starts a command in this folder, where its output goes too. */
  Child run(Path in, Map<String, String> variables, Object... arguments) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
                Stream.concat(Stream.of(folder.resolve("apneastream")), Stream.of(arguments))
                    .map(Object::toString)
                    .toList())
            .directory(in.toFile());
    command.environment().put("JAVA_HOME", Child.JDK.toString());
    command.environment().put("APNEASTREAM_JAVA_OPTS", Child.QUICK_JVM);
    command.environment().putAll(variables);
    return Child.start(command, Files.createTempFile(in, arguments[0].toString(), ".log"));
  }
}
