package org.apneastream.jobs.database;

import java.nio.ByteBuffer;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.connector.jdbc.JdbcStatementBuilder;
import org.jspecify.annotations.Nullable;

/** An SQL statement whose parameters name the fields of a message, as {@code :asOf} does. */
final class MessageStatement<T extends SpecificRecord> implements JdbcStatementBuilder<T> {
  private static final Pattern PARAMETER = Pattern.compile(":(\\w+)");

  private final String sql;
  private final List<String> fields;

  MessageStatement(String text) {
    sql = PARAMETER.matcher(text).replaceAll("?");
    fields = PARAMETER.matcher(text).results().map(match -> match.group(1)).toList();
  }

  String sql() {
    return sql;
  }

  @Override
  public void accept(PreparedStatement statement, T message) throws SQLException {
    for (int i = 0; i < fields.size(); i++) {
      Schema.Field field = message.getSchema().getField(fields.get(i));
      statement.setObject(i + 1, column(message.get(field.pos()), field.schema()));
    }
  }

  private static @Nullable Object column(@Nullable Object value, Schema schema) {
    if (value instanceof Instant time) {
      return time.atOffset(ZoneOffset.UTC);
    }
    if (value instanceof Enum<?> symbol) {
      return symbol.name().toLowerCase(Locale.ROOT);
    }
    if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      return bytes;
    }
    if (value instanceof List<?> items) {
      return switch (schema.getElementType().getType()) {
        case STRING -> items.stream().map(String.class::cast).toArray(String[]::new);
        // Avro prints a record as JSON.
        case RECORD -> items.toString();
        default -> items.stream().map(Float.class::cast).toArray(Float[]::new);
      };
    }
    return value;
  }
}
