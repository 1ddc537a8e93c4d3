package org.apneastream.cli.batch;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apneastream.cli.services.EmbeddedFlink;
import org.apneastream.jobs.FlinkDefaults;
import org.apneastream.jobs.JobOptions;
import org.apneastream.jobs.Topology;
import org.apneastream.operators.flow.PublishedModel;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.operators.intake.RawMessage;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.airflow.AirflowMethod;
import org.apneastream.signal.models.Model;

/**
 * Runs uploads and labels through the topology, with state on the heap. The tasks share this
 * process, so they take their input from the caller and hand back their output directly.
 */
public final class BatchJob {
  /** The input. It runs on one of the job's threads, only as fast as the job takes it. */
  public interface Feed {
    void sendAll(Entrance job);
  }

  /** Takes uploads, with additions or without. */
  public interface Entrance extends Consumer<Upload> {
    void send(WithAdditions<Upload> upload);

    @Override
    default void accept(Upload upload) {
      send(WithAdditions.of(upload));
    }
  }

  /** The jobs under way. A task is serialized, and finds its job here by id. */
  private static final Map<UUID, BatchJob> RUNNING = new ConcurrentHashMap<>();

  private final Feed uploads;
  private final List<Labels> labels;
  private final BatchResults results = new BatchResults();

  private BatchJob(Feed uploads, List<Labels> labels) {
    this.uploads = uploads;
    this.labels = labels;
  }

  public static BatchResults run(Model model, Feed uploads, List<Labels> labels, boolean keepBeats)
      throws Exception {
    return run(model, AirflowMethod.DEFAULT, uploads, labels, keepBeats);
  }

  /** Each upload arrives as it ends, by its own clock. Beats are kept only on request. */
  public static BatchResults run(
      Model model, AirflowMethod airflow, Feed uploads, List<Labels> labels, boolean keepBeats)
      throws Exception {
    Configuration config =
        FlinkDefaults.topology()
            .set(JobOptions.AIRFLOW_RULE, airflow.rule())
            .set(JobOptions.AIRFLOW_ENVELOPE, airflow.demodulator())
            .set(
                CoreOptions.DEFAULT_PARALLELISM,
                Math.min(4, Runtime.getRuntime().availableProcessors()));
    BatchJob job = new BatchJob(uploads, labels);
    UUID id = UUID.randomUUID();
    RUNNING.put(id, job);
    try {
      EmbeddedFlink.runToEnd(
          config, topology(config, id, model.json(), keepBeats).getStreamGraph().getJobGraph());
      return job.results;
    } finally {
      RUNNING.remove(id);
    }
  }

  private static StreamExecutionEnvironment topology(
      Configuration config, UUID id, String modelJson, boolean keepBeats) {
    StreamExecutionEnvironment env = new StreamExecutionEnvironment(config);
    Topology.Outputs out =
        Topology.build(
            new Topology.Inputs(
                source(
                    env, (once, to) -> job(id).uploads.sendAll(upload -> to.collect(raw(upload)))),
                source(
                    env,
                    (once, to) ->
                        job(id)
                            .labels
                            .forEach(
                                night ->
                                    to.collect(
                                        raw(
                                            Topic.LABELS,
                                            Instant.EPOCH,
                                            MessageFormat.LABELS.encode(night),
                                            Map.of())))),
                source(env, (once, to) -> {}),
                source(env, (once, to) -> {}),
                source(env, (once, to) -> {}),
                () -> List.of(new PublishedModel(0, 0, LocalDate.EPOCH, Model.parse(modelJson)))),
            config);
    if (keepBeats) {
      out.beats().sinkTo(context -> new Handover<>(job(id).results::add));
    }
    out.minutes().sinkTo(context -> new Handover<>(job(id).results::add));
    out.nightsWithAdditions().sinkTo(context -> new Handover<>(job(id).results::add));
    out.rejected().sinkTo(context -> new Handover<>(job(id).results::add));
    return env;
  }

  private static BatchJob job(UUID id) {
    return Objects.requireNonNull(RUNNING.get(id));
  }

  private static DataStream<RawMessage> source(
      StreamExecutionEnvironment env, FlatMapFunction<Long, RawMessage> all) {
    return env.fromSequence(0, 0).setParallelism(1).flatMap(all, RawMessage.TYPE).setParallelism(1);
  }

  private static RawMessage raw(WithAdditions<Upload> whole) {
    Upload upload = whole.message();
    return raw(
        Topic.UPLOADS,
        upload
            .getRecordingStart()
            .plusMillis(upload.getOffsetMillis() + upload.getDurationMillis()),
        MessageFormat.UPLOAD.encode(upload),
        whole.headers());
  }

  private static RawMessage raw(
      Topic topic, Instant arrival, byte[] value, Map<String, byte[]> headers) {
    return new RawMessage(
        new Receipt(topic.topicName(), 0, 0, arrival.toEpochMilli()), value, headers);
  }

  private record Handover<T>(Consumer<T> to) implements SinkWriter<T> {
    @Override
    public void write(T result, Context context) {
      to.accept(result);
    }

    @Override
    public void flush(boolean endOfInput) {}

    @Override
    public void close() {}
  }
}
