package org.apneastream.cli.services;

import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.FileUtils;
import org.apache.flink.util.function.ThrowingConsumer;
import org.apneastream.cli.terminal.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A job on the embedded Flink. It resumes from the home's latest checkpoint. */
final class RunningJob implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RunningJob.class);

  private static final JobID ID = HomeCheckpoints.JOB;
  private static final long PATIENCE_SECONDS = 20;

  private final EmbeddedFlink flink;

  private RunningJob(EmbeddedFlink flink) {
    this.flink = flink;
  }

  static RunningJob start(
      Home home,
      HomeCheckpoints checkpoints,
      Configuration options,
      ThrowingConsumer<StreamExecutionEnvironment, Exception> topology)
      throws Exception {
    Configuration config =
        new Configuration(options)
            .set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, "file:" + checkpoints.folder());
    StreamExecutionEnvironment env = new StreamExecutionEnvironment(config);
    topology.accept(env);
    JobGraph job = env.getStreamGraph().getJobGraph(RunningJob.class.getClassLoader(), ID);
    checkpoints.restoreSettings().ifPresent(job::setSavepointRestoreSettings);

    Path scratch = home.folder("scratch");
    FileUtils.cleanDirectory(scratch.toFile());
    EmbeddedFlink flink = EmbeddedFlink.start(config, scratch);
    try {
      flink.submitJob(job).get();
    } catch (ExecutionException e) {
      flink.close();
      throw new Refusal("the job cannot start: " + Refusal.rootCause(e), e);
    }
    return new RunningJob(flink);
  }

  boolean healthy() {
    try {
      return flink.runs(ID);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } catch (ExecutionException | TimeoutException | IllegalStateException e) {
      return false;
    }
  }

  /** Throws if the job has ended for good. */
  void checkAlive() throws InterruptedException, ExecutionException, Refusal {
    if (flink.getJobStatus(ID).get().isTerminalState()) {
      ErrorInfo failure = flink.getExecutionGraph(ID).get().getFailureInfo();
      throw new Refusal(
          "the job has ended"
              + (failure == null ? "" : ": " + Refusal.rootCause(failure.getException())));
    }
  }

  /** Without its last checkpoint nothing is lost: the next run reads a little of Kafka again. */
  @Override
  public void close() throws Exception {
    try (flink) {
      if (healthy()) {
        flink.triggerCheckpoint(ID).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
      }
      flink.cancelJob(ID).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
      flink.requestJobResult(ID).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.warn("The job stopped without a last checkpoint", e);
    }
  }
}
