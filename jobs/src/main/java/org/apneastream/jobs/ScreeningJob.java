package org.apneastream.jobs;

import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apneastream.jobs.database.Upserts;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.apneastream.jobs.kafka.KafkaSinks;
import org.apneastream.jobs.kafka.KafkaSources;
import org.apneastream.jobs.kafka.ModelLog;
import org.apneastream.operators.flow.Results;
import org.apneastream.operators.intake.RawMessage;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Alert;
import org.apneastream.schemas.avro.DeviceStatus;
import org.apneastream.schemas.avro.Erasure;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.Trend;

/** The topology between Kafka and PostgreSQL. */
public final class ScreeningJob {
  private ScreeningJob() {}

  /** Adds the job to the environment, whose configuration holds the {@link JobOptions}. */
  public static void addTo(StreamExecutionEnvironment env) {
    ReadableConfig config = env.getConfiguration();
    KafkaCluster kafka = Connections.kafka(config);
    KafkaSources sources = new KafkaSources(env, kafka);

    SingleOutputStreamOperator<RawMessage> uploads =
        sources.uploads(config.get(JobOptions.TICK_INTERVAL), config.get(JobOptions.START_AFRESH));
    DataStream<RawMessage> labels = sources.untimed(Topic.LABELS);
    DataStream<RawMessage> erasures = sources.untimed(Topic.ERASURES);
    Topology.Outputs out =
        Topology.build(
            new Topology.Inputs(
                uploads,
                labels,
                erasures,
                sources.untimed(Topic.RESCORED),
                sources.untimed(Topic.MODELS),
                () -> ModelLog.read(kafka),
                sources.untimed(Topic.THERAPY)),
            config);

    KafkaSinks sinks = new KafkaSinks(kafka, config.get(JobOptions.TRANSACTION_TIMEOUT));
    sinks.write(out.minutes(), Topic.MINUTES, () -> MessageFormat.MINUTE_RESULTS);
    sinks.writeWithAdditions(out.nightsWithAdditions(), Topic.NIGHTS, () -> MessageFormat.NIGHT);
    sinks.writeWithAdditions(out.trendsWithAdditions(), Topic.TRENDS, () -> MessageFormat.TREND);
    sinks.write(out.alerts(), Topic.ALERTS, () -> MessageFormat.ALERT);
    sinks.write(out.devices(), Topic.DEVICES, () -> MessageFormat.DEVICE_STATUS);
    sinks.write(
        out.rejected().union(uploads.getSideOutput(Results.REJECTED)),
        Topic.REJECTED,
        () -> MessageFormat.REJECTION);

    // The database follows the committed topics, so it never holds a revision that a restore undid.
    Upserts upserts = new Upserts(Connections.database(config));
    upserts.copy(sources.untimed(Topic.NIGHTS), "nights", Night.class, () -> MessageFormat.NIGHT);
    upserts.copy(sources.untimed(Topic.TRENDS), "patients", Trend.class, () -> MessageFormat.TREND);
    upserts.copy(sources.untimed(Topic.ALERTS), "alerts", Alert.class, () -> MessageFormat.ALERT);
    upserts.copy(
        sources.untimed(Topic.DEVICES),
        "devices",
        DeviceStatus.class,
        () -> MessageFormat.DEVICE_STATUS);
    DataStream<RawMessage> rejected = sources.untimed(Topic.REJECTED);
    RejectionCounts.export(rejected);
    upserts.copy(rejected, "rejections", Rejection.class, () -> MessageFormat.REJECTION);
    upserts.copy(labels, "labels", Labels.class, () -> MessageFormat.LABELS);
    upserts.copy(erasures, "erased", Erasure.class, () -> MessageFormat.ERASURE);
  }
}
