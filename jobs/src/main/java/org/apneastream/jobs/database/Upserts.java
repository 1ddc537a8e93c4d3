package org.apneastream.jobs.database;

import java.util.Properties;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.connector.jdbc.JdbcConnectionOptions;
import org.apache.flink.connector.jdbc.JdbcExecutionOptions;
import org.apache.flink.connector.jdbc.core.datastream.sink.JdbcSink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.function.SerializableSupplier;
import org.apneastream.jobs.sinks.QuietSink;
import org.apneastream.operators.intake.RawMessage;
import org.apneastream.operators.internal.messages.AdditionTypes;
import org.apneastream.operators.state.Uids;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.Erasure;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.signal.basics.Resources;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Copies topics into their tables. Writing a message again, or late, changes nothing. */
public record Upserts(Database database) {
  private static final Logger LOG = LoggerFactory.getLogger(Upserts.class);

  /** Runs the table's statement, {@code upsert-TABLE.sql}, for each message. */
  public <T extends SpecificRecord> void copy(
      DataStream<RawMessage> messages,
      String table,
      Class<T> type,
      SerializableSupplier<MessageFormat<T>> format) {
    var statement =
        new MessageStatement<>(type, Resources.text(Upserts.class, "upsert-" + table + ".sql"));
    FlatMapFunction<RawMessage, WithAdditions<T>> decode =
        (message, out) -> {
          try {
            out.collect(
                new WithAdditions<>(
                    checked(format.get().decode(message.value())), message.headers()));
          } catch (BadMessageException e) {
            LOG.warn("Skipping an unsound message: {}", message.receipt());
          }
        };
    var connection =
        new JdbcConnectionOptions.JdbcConnectionOptionsBuilder()
            .withUrl(database.url())
            .withDriverName("org.postgresql.Driver");
    Properties properties = database.properties();
    // A server that has vanished without a word must fail the task, not hang it.
    properties.put("socketTimeout", "120");
    properties
        .stringPropertyNames()
        .forEach(name -> connection.withProperty(name, properties.getProperty(name)));
    Uids.named("decode-" + table, messages.flatMap(decode, AdditionTypes.type(format)))
        .setParallelism(messages.getParallelism())
        .sinkTo(
            new QuietSink<>(
                JdbcSink.<WithAdditions<T>>builder()
                    .withQueryStatement(statement.sql(), statement)
                    .withExecutionOptions(
                        JdbcExecutionOptions.builder()
                            .withBatchSize(500)
                            .withBatchIntervalMs(200)
                            .build())
                    .buildAtLeastOnce(connection.build())))
        .name("upsert-" + table)
        .uid("upsert-" + table)
        .setParallelism(messages.getParallelism());
  }

  /** Two of the topics are inputs, which the job rejects by the same rules. */
  private static <T> T checked(T message) throws BadMessageException {
    if (message instanceof Labels labels) {
      Rules.check(labels);
    } else if (message instanceof Erasure erasure) {
      Rules.check(erasure);
    }
    return message;
  }
}
