package org.apneastream.jobs.database;

import java.nio.ByteBuffer;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.jdbc.JdbcConnectionOptions;
import org.apache.flink.connector.jdbc.JdbcExecutionOptions;
import org.apache.flink.connector.jdbc.JdbcStatementBuilder;
import org.apache.flink.connector.jdbc.core.datastream.sink.JdbcSink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.function.SerializableSupplier;
import org.apneastream.jobs.Topology;
import org.apneastream.operators.flow.Results;
import org.apneastream.operators.intake.RawMessage;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.signal.packing.Resources;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Copies result topics into their tables. Writing a message again, or late, changes nothing. */
public record Upserts(Database database) {
  private static final Logger LOG = LoggerFactory.getLogger(Upserts.class);

  public void nights(DataStream<RawMessage> messages) {
    write("nights", messages, () -> MessageFormat.NIGHT, Results.NIGHT, Upserts::bindNight);
  }

  public void rejections(DataStream<RawMessage> messages) {
    write(
        "rejections",
        messages,
        () -> MessageFormat.REJECTION,
        Results.REJECTED.getTypeInfo(),
        Upserts::bindRejection);
  }

  private <T extends SpecificRecord> void write(
      String table,
      DataStream<RawMessage> messages,
      SerializableSupplier<MessageFormat<T>> format,
      TypeInformation<T> type,
      JdbcStatementBuilder<T> bind) {
    FlatMapFunction<RawMessage, T> decode =
        (message, out) -> {
          try {
            out.collect(format.get().decode(message.value()));
          } catch (BadMessageException e) {
            LOG.warn("Skipping a message that the job did not write: {}", message.receipt());
          }
        };
    var connection =
        new JdbcConnectionOptions.JdbcConnectionOptionsBuilder()
            .withUrl(database.url())
            .withDriverName("org.postgresql.Driver");
    Properties properties = database.properties();
    properties
        .stringPropertyNames()
        .forEach(name -> connection.withProperty(name, properties.getProperty(name)));
    Topology.named("decode-" + table, messages.flatMap(decode, type))
        .setParallelism(messages.getParallelism())
        .sinkTo(
            JdbcSink.<T>builder()
                .withQueryStatement(Resources.text(Upserts.class, "upsert-" + table + ".sql"), bind)
                .withExecutionOptions(
                    JdbcExecutionOptions.builder()
                        .withBatchSize(500)
                        .withBatchIntervalMs(200)
                        .build())
                .buildAtLeastOnce(connection.build()))
        .name("upsert-" + table)
        .uid("upsert-" + table)
        .setParallelism(messages.getParallelism());
  }

  private static void bindNight(PreparedStatement statement, Night night) throws SQLException {
    bind(
        statement,
        night.getPatient(),
        night.getNight(),
        night.getCohort(),
        night.getSite(),
        night.getTimeZone(),
        night.getRevision(),
        night.getAsOf().atOffset(ZoneOffset.UTC),
        night.getProvisional(),
        night.getModel(),
        night.getPersonalModel(),
        night.getRecordings().toArray(String[]::new),
        night.getUploads(),
        night.getDuplicates(),
        night.getMonitoredMinutes(),
        night.getScoredMinutes(),
        night.getApneaMinutes(),
        night.getAhi(),
        night.getAhiLow(),
        night.getAhiHigh(),
        night.getSeverity() == null ? null : night.getSeverity().name().toLowerCase(Locale.ROOT),
        night.getValid(),
        night.getStart().atOffset(ZoneOffset.UTC),
        night.getLabels(),
        night.getQualities(),
        bytes(night.getProbabilitiesPercent()));
  }

  private static void bindRejection(PreparedStatement statement, Rejection rejection)
      throws SQLException {
    bind(
        statement,
        rejection.getTopic(),
        rejection.getPartition(),
        rejection.getOffset(),
        rejection.getArrival().atOffset(ZoneOffset.UTC),
        rejection.getPatient(),
        rejection.getCohort(),
        rejection.getReason().name().toLowerCase(Locale.ROOT),
        rejection.getDetail());
  }

  private static void bind(PreparedStatement statement, @Nullable Object... values)
      throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
  }

  private static byte[] bytes(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return bytes;
  }
}
