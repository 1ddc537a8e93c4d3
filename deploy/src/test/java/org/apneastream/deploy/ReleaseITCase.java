package org.apneastream.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apneastream.cli.services.Embedded;
import org.apneastream.schemas.Topic;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release archive, from another folder, with a JDK and a shell's tools but no Maven. */
class ReleaseITCase {
  @TempDir static Path folder;
  private static Release release;
  private static Map<String, String> bare;

  @BeforeAll
  static void unpack() throws IOException {
    release = Release.unpack(folder);
    Path tools = Files.createDirectory(folder.resolve("tools"));
    for (String tool : List.of("bash", "sh", "dirname", "env", "locale", "grep", "unshare")) {
      for (String directory : System.getenv("PATH").split(":", -1)) {
        if (Files.isExecutable(Path.of(directory, tool))) {
          Files.createSymbolicLink(tools.resolve(tool), Path.of(directory, tool));
          break;
        }
      }
    }
    bare = Map.of("PATH", tools.toString());
  }

  @Test
  void itScreensAFile() throws Exception {
    Files.write(
        folder.resolve("night.rr.txt"),
        IntStream.range(0, 1800)
            .mapToObj(beat -> Long.toString(Math.round(990 + 40 * Math.sin(beat * 1.5))))
            .toList());

    release.run(folder, bare, "screen", "night.rr.txt", "--out", "results").exits(0);

    // 1,800 intervals of 990 ms are 29.7 minutes.
    assertThat(Files.readAllLines(folder.resolve("results/minutes.csv"))).hasSize(1 + 30);
  }

  @Test
  void itRunsTheServices() throws Exception {
    int port = Embedded.freePort();
    try (Child up = release.run(folder, bare, "up", "--home", "home", "--port", port)) {
      Http console = new Http("http://127.0.0.1:" + port, Map.of());
      Patience.waiting()
          .ignoreExceptions()
          .until(
              () ->
                  !up.process().isAlive()
                      || (up.output().contains("Ready")
                          && console.send("GET", "/healthz", null).statusCode() == 200));
      up.process().destroy();
      assertThat(up.exits(0)).contains("Ready");
    }
  }

  @Test
  void itHasEachSchemaUnderItsFingerprint() throws IOException {
    Path schemas = release.folder().resolve("schemas/avsc");
    List<String> index = Files.readAllLines(schemas.resolve("index.csv"));
    for (String row : index.subList(1, index.size())) {
      String[] cells = row.split(",", -1);
      assertThat(
              SchemaNormalization.parsingFingerprint64(
                  new Schema.Parser().parse(schemas.resolve(cells[0]).toFile())))
          .isEqualTo(Long.parseUnsignedLong(cells[1], 16));
    }
    for (Topic topic : Topic.values()) {
      assertThat(index).anyMatch(row -> row.contains("," + topic.topicName() + ","));
    }
    assertThat(index)
        .contains(
            "Upload-d332e93a7b9f2ed3.avsc,d332e93a7b9f2ed3,apneastream.uploads,,0.1.0-preview,false");
  }

  @Test
  void theJobJarLeavesFlinkToTheCluster() throws IOException {
    try (JarFile jar = new JarFile(release.jobJar().toFile())) {
      assertThat(
              jar.stream()
                  .map(JarEntry::getName)
                  .filter(
                      name ->
                          name.matches(
                              "org/(apache/flink/(runtime|core|client|state)|rocksdb|slf4j|apache/logging)/.*")))
          .isEmpty();
    }
  }
}
