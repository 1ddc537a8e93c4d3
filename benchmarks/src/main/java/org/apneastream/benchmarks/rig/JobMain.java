package org.apneastream.benchmarks.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Path;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apneastream.cli.services.EmbeddedFlink;

/**
 * The measured process: one JobManager and one TaskManager with one job. It answers each line of
 * its input with a line, and ends with its input, so that it never outlives the benchmark.
 */
public final class JobMain {
  static final String SAVEPOINT = "savepoint ";
  static final String HEAP = "heap";

  /** Tells answers from what the JVM or a profiler prints. */
  static final String ANSWER = "= ";

  private JobMain() {}

  /** Takes a {@link Subject} and a folder for working files. The first line holds the options. */
  public static void main(String[] args) throws Exception {
    // Flink's threads would keep a failed process alive.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              failure.printStackTrace();
              Runtime.getRuntime().halt(1);
            });
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    Configuration config =
        Configuration.fromMap(
            new ObjectMapper().readValue(in.readLine(), new TypeReference<>() {}));
    config.setString("metrics.reporter.meter.factory.class", Meter.class.getName());
    StreamExecutionEnvironment env = new StreamExecutionEnvironment(config);
    Subject.valueOf(args[0]).topology.accept(env);
    EmbeddedFlink flink = EmbeddedFlink.start(config, Path.of(args[1]));
    JobID job = flink.submitJob(env.getStreamGraph().getJobGraph()).get().getJobID();

    while (!runs(flink, job)) {
      Thread.sleep(200);
    }
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (flink.getJobStatus(job).get() != JobStatus.RUNNING && !runs(flink, job)) {
        break;
      }
      System.out.println(
          ANSWER
              + (line.startsWith(SAVEPOINT)
                  ? flink
                      .triggerSavepoint(
                          job,
                          line.substring(SAVEPOINT.length()),
                          false,
                          SavepointFormatType.CANONICAL)
                      .get()
                  : Double.toString(
                      line.equals(HEAP) ? (double) liveHeapBytes() : Meter.sum(line))));
    }
    Runtime.getRuntime().halt(0);
  }

  /** Whether every task has restored its state. Throws if the job has failed. */
  private static boolean runs(EmbeddedFlink flink, JobID job) throws Exception {
    ErrorInfo failure = flink.getExecutionGraph(job).get().getFailureInfo();
    if (failure != null) {
      throw new IllegalStateException(failure.getExceptionAsString());
    }
    return flink.runs(job);
  }

  private static long liveHeapBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
