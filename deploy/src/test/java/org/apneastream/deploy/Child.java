package org.apneastream.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apneastream.testing.TestJvm;

/** A process of the tests', with its output in a file. */
record Child(Process process, Path log) implements AutoCloseable {
  static final Path JDK = Path.of(System.getProperty("java.home"));

  /** These processes spend most of their lives starting. */
  static final String QUICK_JVM = "-XX:TieredStopAtLevel=1";

  static Child start(ProcessBuilder command, Path log) throws IOException {
    Process process =
        command
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    return new Child(process, log);
  }

  static ProcessBuilder java(String classPath, String... arguments) {
    List<String> command = TestJvm.command(classPath);
    command.addAll(
        List.of(
            QUICK_JVM,
            "-Xmx1g",
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "-Djava.net.preferIPv4Stack=true"));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  String output() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  /** Waits for the end, and returns the output. */
  String exits(int status) throws IOException {
    Patience.waiting().until(() -> !process.isAlive());
    assertThat(process.exitValue()).as(output()).isEqualTo(status);
    return output();
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    Process unused = process.destroyForcibly().onExit().join();
  }
}
