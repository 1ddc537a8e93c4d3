package org.apneastream.jobs;

import java.util.Map;
import java.util.Objects;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apneastream.jobs.database.Database;
import org.apneastream.jobs.database.Upserts;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.apneastream.jobs.kafka.KafkaSinks;
import org.apneastream.jobs.kafka.KafkaSources;
import org.apneastream.jobs.kafka.ModelLog;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.MinuteResults;
import org.apneastream.schemas.avro.Night;

/** The topology between Kafka and PostgreSQL. */
public final class ScreeningJob {
  private ScreeningJob() {}

  public static KafkaCluster kafka(ReadableConfig config) {
    return new KafkaCluster(
        JobOptions.required(config, JobOptions.KAFKA_SERVERS),
        Map.copyOf(config.get(JobOptions.KAFKA_PROPERTIES)));
  }

  public static Database database(ReadableConfig config) {
    return new Database(
        JobOptions.required(config, JobOptions.DATABASE_URL),
        config.get(JobOptions.DATABASE_USER),
        JobOptions.required(config, JobOptions.DATABASE_PASSWORD));
  }

  /** Adds the job to the environment, whose configuration holds the {@link JobOptions}. */
  public static void addTo(StreamExecutionEnvironment env) {
    ReadableConfig config = env.getConfiguration();
    KafkaCluster kafka = kafka(config);
    KafkaSources sources = new KafkaSources(env, kafka);

    Topology.Outputs out =
        Topology.build(
            new Topology.Inputs(
                sources.uploads(config.get(JobOptions.TICK_INTERVAL)),
                sources.untimed(Topic.LABELS),
                sources.untimed(Topic.MODELS),
                () -> ModelLog.read(kafka)),
            JobOptions.timeouts(config));

    KafkaSinks sinks = new KafkaSinks(kafka, config.get(JobOptions.TRANSACTION_TIMEOUT));
    sinks.write(
        out.minutes(),
        Topic.MINUTES,
        MinuteResults::getPatient,
        () -> MessageFormat.MINUTE_RESULTS);
    sinks.write(out.nights(), Topic.NIGHTS, Night::getPatient, () -> MessageFormat.NIGHT);
    sinks.write(
        out.rejected(),
        Topic.REJECTED,
        rejection -> Objects.requireNonNullElse(rejection.getPatient(), ""),
        () -> MessageFormat.REJECTION);

    // The database follows the committed topics, so it never holds a revision that a restore undid.
    Upserts upserts = new Upserts(database(config));
    upserts.nights(sources.untimed(Topic.NIGHTS));
    upserts.rejections(sources.untimed(Topic.REJECTED));
  }
}
