package org.apneastream.console.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apneastream.console.http.Json;
import org.apneastream.console.store.Outage;
import org.apneastream.console.store.Outbox;
import org.apneastream.console.store.Statements;
import org.apneastream.console.store.Store;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Therapy;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends the rows of the table {@code outbox} to Kafka, oldest first, and deletes each once Kafka
 * has it. After a crash, or with several consoles, a message may go twice.
 */
public final class Relay implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Relay.class);

  /** A row of any other topic is a later release's, and waits for its console. */
  private static final Map<Topic, Schema> MESSAGES =
      Map.of(Topic.THERAPY, Therapy.getClassSchema());

  private static final Duration PAUSE = Duration.ofSeconds(1);

  private record Waiting(long id, String patient, String message) {}

  private final ScheduledExecutorService rounds = Executors.newSingleThreadScheduledExecutor();
  private final Statements sql;
  private final Outbox outbox;

  /** The latest warning of each topic that is stuck, so that the log has it once. */
  private final Map<Topic, String> warned = new EnumMap<>(Topic.class);

  @SuppressWarnings("FutureReturnValueIgnored") // A round logs its faults rather than throw.
  public Relay(Store store, Outbox outbox) {
    sql = store.statements(Relay.class, "ingest.sql");
    this.outbox = outbox;
    rounds.scheduleWithFixedDelay(
        () -> MESSAGES.forEach(this::attempt),
        PAUSE.toMillis(),
        PAUSE.toMillis(),
        TimeUnit.MILLISECONDS);
  }

  private void attempt(Topic topic, Schema schema) {
    try {
      for (List<Waiting> rows = waiting(topic); !rows.isEmpty(); rows = waiting(topic)) {
        // A broker that creates topics on demand would give this one the wrong settings.
        if (!outbox.has(topic)) {
          warn(topic, "Kafka lacks that topic; run \"apneastream setup\"");
          return;
        }
        for (Waiting row : rows) {
          outbox.send(topic, row.patient, encode(row.message, schema));
          sql.named("sent").with("id", row.id).run();
        }
      }
      warned.remove(topic);
    } catch (Outage e) {
      warn(topic, e.getMessage());
    } catch (IOException | RuntimeException e) {
      // Its message could quote patient data.
      warn(topic, "the oldest cannot be sent, for a " + e.getClass().getSimpleName());
    }
  }

  private List<Waiting> waiting(Topic topic) {
    return sql.named("waiting").with("topic", topic.topicName()).list(Waiting.class);
  }

  private static byte[] encode(String json, Schema schema) throws IOException {
    Object record = AvroJson.read(Json.object(json.getBytes(UTF_8)), schema, "");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new BinaryMessageEncoder<>(GenericData.get(), schema).encode(record, bytes);
    return bytes.toByteArray();
  }

  private void warn(Topic topic, @Nullable String cause) {
    String text = String.valueOf(cause);
    if (!rounds.isShutdown() && !text.equals(warned.put(topic, text))) {
      LOG.warn("Messages for {} must wait: {}", topic.topicName(), text);
    }
  }

  @Override
  public void close() {
    rounds.shutdownNow();
  }
}
