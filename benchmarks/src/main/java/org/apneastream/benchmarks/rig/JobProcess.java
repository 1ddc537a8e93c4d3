package org.apneastream.benchmarks.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;

/** A running {@link JobMain}. */
public final class JobProcess implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(500);

  /** The longest wait for the next upload to be dealt with. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Testbed bed;
  private final Subject subject;
  private final Duration checkpointInterval;
  private final int parallelism;
  private final Process process;
  private final BufferedReader answers;
  private final BufferedWriter questions;

  JobProcess(Testbed bed, Subject subject, Configuration options, int cores) throws IOException {
    this.bed = bed;
    this.subject = subject;
    checkpointInterval = options.get(CheckpointingOptions.CHECKPOINTING_INTERVAL);
    parallelism = options.get(CoreOptions.DEFAULT_PARALLELISM);
    List<String> command = new ArrayList<>();
    command.addAll(List.of("taskset", "--cpu-list", cores(cores)));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xms1g",
            "-Xmx1g",
            "-XX:+UseParallelGC",
            "-XX:+UseTransparentHugePages",
            "-Djava.io.tmpdir=" + bed.folder("scratch"),
            "-XX:+ExitOnOutOfMemoryError",
            "--add-opens=java.base/java.util=ALL-UNNAMED",
            "-Djava.net.preferIPv4Stack=true"));
    String own = Objects.requireNonNullElse(System.getenv("APNEASTREAM_JAVA_OPTS"), "");
    Pattern.compile("\\s+")
        .splitAsStream(own)
        .filter(word -> !word.isEmpty())
        .forEach(command::add);
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            JobMain.class.getName(),
            subject.name(),
            bed.folder("scratch").toString()));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().putIfAbsent("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1");
    process = builder.start();
    answers = process.inputReader(UTF_8);
    questions = process.outputWriter(UTF_8);
    tell(new ObjectMapper().writeValueAsString(options.toMap()));
    long unused = uploads();
  }

  /** The first so many that this process may run on. */
  private static String cores(int count) throws IOException {

    BigInteger mask =
        new BigInteger(status(ProcessHandle.current().pid(), "Cpus_allowed").replace(",", ""), 16);
    return IntStream.range(0, mask.bitLength())
        .filter(mask::testBit)
        .limit(count)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(","));
  }

  private static String status(long pid, String field) throws IOException {
    return Files.readAllLines(Path.of("/proc", Long.toString(pid), "status")).stream()
        .filter(line -> line.startsWith(field + ":"))
        .map(line -> line.substring(field.length() + 1).replace("kB", "").strip())
        .findFirst()
        .orElseThrow();
  }

  private void tell(String line) throws IOException {
    questions.write(line + "\n");
    questions.flush();
  }

  private String ask(String line) throws IOException {
    tell(line);
    for (String answer = answers.readLine(); answer != null; answer = answers.readLine()) {
      if (answer.startsWith(JobMain.ANSWER)) {
        return answer.substring(JobMain.ANSWER.length());
      }
      System.err.println(answer);
    }
    throw new IOException("the job has failed");
  }

  /** As {@link Meter#sum} has it. */
  public double metric(String name) throws IOException {
    return Double.parseDouble(ask(name));
  }

  /** Less the models, of which each of the sequencer's subtasks counts every one. */
  public long uploads() throws IOException {
    return (long) (metric(subject.progress) - metric("admit-models.numRecordsOut") * parallelism);
  }

  /** All that the process holds now: heap, RocksDB and the JVM's own. */
  public double residentMegabytes() throws IOException {
    return Long.parseLong(status(process.pid(), "VmRSS")) * 1024 / 1e6;
  }

  public double peakResidentMegabytes() throws IOException {
    return Long.parseLong(status(process.pid(), "VmHWM")) * 1024 / 1e6;
  }

  /** After a full collection. */
  public double liveHeapMegabytes() throws IOException {
    return Double.parseDouble(ask(JobMain.HEAP)) / 1e6;
  }

  /** Waits until one more has completed. */
  public void awaitCheckpoint() throws IOException, InterruptedException {
    int before = sample().checkpoints();
    for (long waited = 0; sample().checkpoints() == before; waited += POLL.toMillis()) {
      if (waited > PATIENCE.toMillis()) {
        throw new IOException("no checkpoint completes");
      }
      Thread.sleep(POLL.toMillis());
    }
  }

  /** In the canonical format. */
  public Path savepoint() throws IOException {
    return Path.of(URI.create(ask(JobMain.SAVEPOINT + bed.folder("savepoints").toUri())));
  }

  /** Waits until so many uploads have been dealt with, or for so long after the first. */
  public Stint follow(long uploads, Duration longest) throws IOException, InterruptedException {
    List<Sample> samples = new ArrayList<>();
    long before = 0;
    long movedNanos = System.nanoTime();
    while (true) {
      Sample sample = sample();
      if (sample.uploads() > 0) {
        samples.add(sample);
        if (sample.uploads() >= uploads
            || sample.nanos() - samples.get(0).nanos() > longest.toNanos()) {
          return new Stint(samples, checkpointInterval);
        }
      }
      if (sample.uploads() > before) {
        before = sample.uploads();
        movedNanos = sample.nanos();
      } else if (sample.nanos() - movedNanos > PATIENCE.toNanos()) {
        throw new IOException("the job stands still at upload " + before + " of " + uploads);
      }
      Thread.sleep(POLL.toMillis());
    }
  }

  public Stint follow(long uploads) throws IOException, InterruptedException {
    return follow(uploads, Duration.ofDays(1));
  }

  public void await(long uploads) throws IOException, InterruptedException {
    Stint unused = follow(uploads);
  }

  private Sample sample() throws IOException {
    return new Sample(
        uploads(),
        System.nanoTime(),
        Testbed.cpu(process.toHandle()),
        Testbed.cpu(ProcessHandle.current()),
        bed.databaseCpu(),
        (int) metric("numberOfCompletedCheckpoints"),
        metric("lastCheckpointDuration") / 1000,
        metric("lastCheckpointSize"),
        metric("lastCheckpointFullSize"));
  }

  @Override
  public void close() throws IOException, InterruptedException {
    try (answers) {
      questions.close();
    } finally {
      if (!process.waitFor(1, TimeUnit.MINUTES)) {
        process.destroyForcibly().waitFor();
      }
    }
  }
}
