package org.apneastream.cli.services;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.configuration.ClusterOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ConfigurationUtils;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.runtime.dispatcher.DispatcherGateway;
import org.apache.flink.runtime.dispatcher.SessionDispatcherFactory;
import org.apache.flink.runtime.dispatcher.runner.DefaultDispatcherRunnerFactory;
import org.apache.flink.runtime.entrypoint.component.DefaultDispatcherResourceManagerComponentFactory;
import org.apache.flink.runtime.entrypoint.component.DispatcherResourceManagerComponentFactory;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.executiongraph.AccessExecutionGraph;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.runtime.resourcemanager.StandaloneResourceManagerFactory;
import org.apache.flink.runtime.rest.RestEndpointFactory;
import org.apache.flink.runtime.rest.handler.RestHandlerConfiguration;
import org.apache.flink.runtime.rest.handler.RestHandlerSpecification;
import org.apache.flink.runtime.webmonitor.WebMonitorEndpoint;
import org.apache.flink.shaded.netty4.io.netty.channel.ChannelInboundHandler;
import org.apache.flink.util.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * Flink in this process, taking jobs from this process alone. Its REST API would let any user of
 * the machine run code as ours, and has no switch, so it is started without routes and then closed.
 */
public final class EmbeddedFlink extends MiniCluster {
  private @Nullable WebMonitorEndpoint<DispatcherGateway> restApi;

  private EmbeddedFlink(MiniClusterConfiguration settings) {
    super(settings);
  }

  /** Flink keeps its working files in {@code scratch}. */
  public static EmbeddedFlink start(Configuration options, Path scratch) throws Exception {
    Configuration config =
        new Configuration(options)
            .set(ClusterOptions.PROCESS_WORKING_DIR_BASE, scratch.toString())
            .set(WebOptions.TMP_DIR, scratch.toString())
            .set(JobManagerOptions.BIND_HOST, Loopback.HOST)
            .set(TaskManagerOptions.BIND_HOST, Loopback.HOST)
            .set(RestOptions.ADDRESS, Loopback.HOST)
            .set(RestOptions.BIND_ADDRESS, Loopback.HOST)
            .set(RestOptions.BIND_PORT, "0")
            // Within one process, a missed heartbeat means only that the machine slept.
            .set(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT, Duration.ofDays(30));
    // Flink splits this option at commas and colons. Without it, the state still lies in scratch,
    // and only Flink's unpacked libraries and empty folders go to the system's temporary folder.
    if (ConfigurationUtils.splitPaths(scratch.toString()).length == 1) {
      config.set(CoreOptions.TMP_DIRS, scratch.toString());
    }
    EmbeddedFlink flink =
        new EmbeddedFlink(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(config)
                .setNumSlotsPerTaskManager(config.get(CoreOptions.DEFAULT_PARALLELISM))
                .build());
    flink.start();
    Objects.requireNonNull(flink.restApi).close();
    return flink;
  }

  /** Runs a job that ends by itself, with its working files in a private temporary folder. */
  public static void runToEnd(Configuration options, JobGraph job) throws Exception {
    Path scratch = Files.createTempDirectory("apneastream");
    try (EmbeddedFlink flink = start(options, scratch)) {
      flink.executeJobBlocking(job);
    } finally {
      FileUtils.deleteDirectory(scratch.toFile());
    }
  }

  /** Whether every task of the job runs, with its state restored. */
  public boolean runs(JobID job) throws InterruptedException, ExecutionException, TimeoutException {
    AccessExecutionGraph graph = getExecutionGraph(job).get(20, TimeUnit.SECONDS);
    return graph.getState() == JobStatus.RUNNING
        && StreamSupport.stream(graph.getAllExecutionVertices().spliterator(), false)
            .allMatch(task -> task.getExecutionState() == ExecutionState.RUNNING);
  }

  @Override
  protected DispatcherResourceManagerComponentFactory
      createDispatcherResourceManagerComponentFactory() {
    RestEndpointFactory<DispatcherGateway> withoutRoutes =
        (config, dispatcher, resources, blobs, executor, metrics, election, onFatalError) -> {
          RestHandlerConfiguration rest = RestHandlerConfiguration.fromConfiguration(config);
          restApi =
              new WebMonitorEndpoint<>(
                  dispatcher,
                  config,
                  rest,
                  resources,
                  blobs,
                  executor,
                  metrics,
                  election,
                  RestEndpointFactory.createExecutionGraphCache(rest),
                  onFatalError) {
                @Override
                protected List<Tuple2<RestHandlerSpecification, ChannelInboundHandler>>
                    initializeHandlers(CompletableFuture<String> address) {
                  return new ArrayList<>();
                }
              };
          return restApi;
        };
    return new DefaultDispatcherResourceManagerComponentFactory(
        DefaultDispatcherRunnerFactory.createSessionRunner(SessionDispatcherFactory.INSTANCE),
        StandaloneResourceManagerFactory.getInstance(),
        withoutRoutes);
  }
}
