package org.apneastream.jobs.database;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.connector.jdbc.JdbcStatementBuilder;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.WithAdditions;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An SQL statement whose parameters name the fields of a message, as {@code :asOf} does, or of one
 * of its additions, as {@code :SomeAddition.field} does. Those of an addition that it lacks are
 * null.
 */
final class MessageStatement<T extends SpecificRecord>
    implements JdbcStatementBuilder<WithAdditions<T>> {
  private static final Logger LOG = LoggerFactory.getLogger(MessageStatement.class);
  private static final Pattern PARAMETER = Pattern.compile(":(?:(\\w+)\\.)?(\\w+)");

  private record Parameter(@Nullable Class<? extends SpecificRecord> addition, String field)
      implements Serializable {}

  private final String sql;
  private final List<Parameter> parameters;

  /** Throws if a parameter names no field. */
  MessageStatement(Class<T> type, String text) {
    sql = PARAMETER.matcher(text).replaceAll("?");
    parameters = PARAMETER.matcher(text).results().map(match -> parameter(type, match)).toList();
  }

  private static Parameter parameter(Class<?> message, MatchResult match) {
    Class<? extends SpecificRecord> addition;
    try {
      addition =
          match.group(1) == null
              ? null
              : Class.forName(message.getPackageName() + "." + match.group(1))
                  .asSubclass(SpecificRecord.class);
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException(match.group() + " names no addition", e);
    }
    Class<?> record = addition == null ? message : addition;
    if (SpecificData.getForClass(record).getSchema(record).getField(match.group(2)) == null) {
      throw new IllegalArgumentException(
          match.group() + " names no field of " + record.getSimpleName());
    }
    return new Parameter(addition, match.group(2));
  }

  String sql() {
    return sql;
  }

  @Override
  public void accept(PreparedStatement statement, WithAdditions<T> whole) throws SQLException {
    Map<Class<?>, Optional<SpecificRecord>> decoded = new HashMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      Class<? extends SpecificRecord> type = parameter.addition;
      SpecificRecord record =
          type == null
              ? whole.message()
              : decoded
                  .computeIfAbsent(type, key -> Optional.ofNullable(addition(whole, type)))
                  .orElse(null);
      Object value = null;
      if (record != null) {
        Schema.Field field = record.getSchema().getField(parameter.field);
        value = column(record.get(field.pos()), field.schema());
      }
      statement.setObject(i + 1, value);
    }
  }

  /** An unsound addition must not cost the message its row. */
  private static @Nullable SpecificRecord addition(
      WithAdditions<?> whole, Class<? extends SpecificRecord> type) {
    try {
      return whole.addition(type).orElse(null);
    } catch (BadMessageException e) {
      LOG.warn("Skipping an unsound {}: {}", type.getSimpleName(), e.reason());
      return null;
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
      return switch (notNull(notNull(schema).getElementType()).getType()) {
        case INT -> items.stream().map(Integer.class::cast).toArray(Integer[]::new);
        case LONG -> items.stream().map(Long.class::cast).toArray(Long[]::new);
        case FLOAT -> items.stream().map(Float.class::cast).toArray(Float[]::new);
        case DOUBLE -> items.stream().map(Double.class::cast).toArray(Double[]::new);
        case BOOLEAN -> items.stream().map(Boolean.class::cast).toArray(Boolean[]::new);
        case STRING, ENUM ->
            items.stream().map(item -> (String) column(item, schema)).toArray(String[]::new);
        // Avro prints a record as JSON.
        default -> items.toString();
      };
    }
    return value;
  }

  private static Schema notNull(Schema schema) {
    return schema.isUnion()
        ? schema.getTypes().stream()
            .filter(branch -> !branch.isNullable())
            .findFirst()
            .orElseThrow()
        : schema;
  }
}
