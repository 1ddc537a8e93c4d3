package org.apneastream.cli.services;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;
import org.apneastream.cli.services.CountingJob.Sighting;
import org.apneastream.cli.terminal.Refusal;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A job resumes with all its state wherever its home is put, and leaves other homes alone. */
class MovedHomeITCase {
  private static final String JOB_FOLDER = "checkpoints/" + HomeCheckpoints.JOB.toHexString();

  /** Has run twice, so its checkpoint needs files of an earlier one. No test changes it. */
  @TempDir static Path original;

  @TempDir Path folder;

  @BeforeAll
  static void fillTheOriginal() throws Exception {
    CountingJob.run(original, Map.of());
    CountingJob.run(original, Map.of());
  }

  @Test
  void aCopyAndItsCopyLeaveTheirOriginalsAsTheyWere() throws Exception {
    Path copy = copy(original, "copy");
    Map<Path, Integer> originalFiles = contents(original);
    resumes(copy, Map.of());
    Path second = copy(copy, "second");
    Map<Path, Integer> copyFiles = contents(copy);

    // At another parallelism, the job outgrows every file that it took over, and deletes it.
    resumes(second, Map.of("parallelism.default", "2"));

    assertThat(contents(original)).isEqualTo(originalFiles);
    assertThat(contents(copy)).isEqualTo(copyFiles);
    assertThat(sharedFiles(second))
        .map(Path::getFileName)
        .doesNotContainAnyElementsOf(sharedFiles(copy).stream().map(Path::getFileName).toList());
  }

  @Test
  void aHomeMovesToAndFromOddPathsAndIsReachedByALink() throws Exception {
    // A JVM in the C locale cannot spell the letter.
    String letter = "UTF-8".equals(System.getProperty("sun.jnu.encoding")) ? "ü" : "u";
    Path odd = copy(original, "Z" + letter + "rich 100% %41 #2?, 19:00/" + JOB_FOLDER);
    resumes(Files.createSymbolicLink(folder.resolve("link"), odd), Map.of());
    try (Stream<Path> beside = Files.list(folder)) {
      assertThat(beside).hasSize(2);
    }

    resumes(Files.move(odd, folder.resolve("plain")), Map.of());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"state.backend.type=hashmap", "execution.checkpointing.file-merging.enabled=true"})
  void otherKindsOfCheckpointMoveToo(String option) throws Exception {
    String[] pair = option.split("=", 2);
    Map<String, String> options = Map.of(pair[0], pair[1]);
    CountingJob.run(folder.resolve("before"), options);

    resumes(Files.move(folder.resolve("before"), folder.resolve("after")), options);
  }

  @Test
  void aCheckpointThatNamesTwoHomesNeedsNeither() throws Exception {
    Path first = copy(original, "first");
    open(first);
    Path second = copy(first, "second");
    // As release 0.1.0 resumed a copy: from the checkpoint as it stood.
    try (Home home = Home.claim(second)) {
      CountingJob.run(
          home,
          new HomeCheckpoints(home.folder("checkpoints"), Optional.of(latest(second))),
          Map.of());
    }
    assertThat(metadata(second)).contains("/first/checkpoints", "/second/checkpoints");
    FileUtils.deleteDirectory(first.toFile());
    Path third = Files.move(second, folder.resolve("third"));

    open(third);

    assertThat(metadata(third)).doesNotContain("/first/checkpoints", "/second/checkpoints");
    resumes(third, Map.of());
  }

  @Test
  void whatACrashLeavesHalfWrittenIsPassedOver() throws Exception {
    Path copy = copy(original, "copy");
    Path interrupted = latest(copy);
    Files.writeString(interrupted.resolve("_metadata.part"), "half a rewriting");
    Path unfinished = Files.createDirectory(copy.resolve(JOB_FOLDER).resolve("chk-99"));
    Files.writeString(unfinished.resolve("._metadata.inprogress"), "half a checkpoint");

    resumes(copy, Map.of());

    assertThat(interrupted).doesNotExist();
  }

  @Test
  void missingFilesAreRefusedUntilTheyAreCopiedBack() throws Exception {
    Path copy = copy(original, "copy");
    List<Path> shared = sharedFiles(copy);
    Files.delete(shared.get(0));
    Files.writeString(shared.get(1), "cut short");
    Map<Path, Integer> before = contents(copy);

    assertThatThrownBy(() -> open(copy))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll(
            "2 of its files", shared.get(0).toString(), "Copy them back", "start-afresh=true");
    assertThat(contents(copy)).isEqualTo(before);

    for (Path file : sharedFiles(original)) {
      Files.write(shared.get(0).resolveSibling(file.getFileName()), Files.readAllBytes(file));
    }
    resumes(copy, Map.of());
  }

  @Test
  void damagedMetadataIsRefused() throws Exception {
    Path copy = copy(original, "copy");
    Path file = latest(copy).resolve("_metadata");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 200));

    assertThatThrownBy(() -> open(copy))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll(file + " is damaged", "start-afresh=true");
  }

  private static void resumes(Path home, Map<String, String> options) throws Exception {
    Sighting first = CountingJob.run(home, options);
    assertThat(first.number()).isPositive().isEqualTo(first.stored());
  }

  private static void open(Path folder) throws IOException, Refusal {
    try (Home home = Home.claim(folder)) {
      HomeCheckpoints.open(home);
    }
  }

  private Path copy(Path home, String name) throws IOException {
    Path copy = folder.toRealPath().resolve(name);
    for (Path file : files(home)) {
      Path target = copy.resolve(home.relativize(file));
      Files.createDirectories(target.getParent());
      Files.copy(file, target);
    }
    return copy;
  }

  private static Path latest(Path home) throws IOException {
    List<Path> found = files(home).stream().filter(file -> file.endsWith("_metadata")).toList();
    assertThat(found).hasSize(1);
    return found.get(0).getParent();
  }

  private static String metadata(Path home) throws IOException {
    return Files.readString(latest(home).resolve("_metadata"), ISO_8859_1);
  }

  private static List<Path> sharedFiles(Path home) throws IOException {
    return files(home.resolve(JOB_FOLDER).resolve("shared"));
  }

  private static Map<Path, Integer> contents(Path home) throws IOException {
    Map<Path, Integer> hashes = new TreeMap<>();
    for (Path file : files(home)) {
      hashes.put(file, Arrays.hashCode(Files.readAllBytes(file)));
    }
    return hashes;
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
