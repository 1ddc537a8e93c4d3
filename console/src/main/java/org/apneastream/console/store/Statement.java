package org.apneastream.console.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleCallback;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;

/** One use of an SQL statement. Enums are stored in lower case, and lists as arrays of text. */
public final class Statement {
  /** Takes a result's rows as they come. */
  public interface Reader {
    void read(ResultSet rows) throws SQLException, IOException;
  }

  /** SQLSTATE classes: connection, rollback, resources, operator intervention and system. */
  private static final Pattern PASSING = Pattern.compile("08|40|53|57|58");

  private static final Pattern CAPITAL = Pattern.compile("[A-Z]");
  private static final int ROWS_A_FETCH = 2000;
  private static final Duration LONGEST_FETCH = Duration.ofMinutes(10);

  private final Jdbi jdbi;
  private final String sql;
  private final Map<String, @Nullable Object> values = new HashMap<>();

  Statement(Jdbi jdbi, String sql) {
    this.jdbi = jdbi;
    this.sql = sql;
  }

  public Statement with(String name, @Nullable Object value) {
    if (value instanceof Enum<?> constant) {
      values.put(name, constant.name().toLowerCase(Locale.ROOT));
    } else if (value instanceof List<?> list) {
      values.put(name, list.stream().map(String.class::cast).toArray(String[]::new));
    } else {
      values.put(name, value);
    }
    return this;
  }

  /** Binds each component under its name. */
  public Statement with(Record record) {
    Components.of(record).forEach((component, value) -> with(component.getName(), value));
    return this;
  }

  /**
   * A record takes its components from the columns of the same names. In the statement, {@code
   * <columns>} stands for those.
   */
  public <T> List<T> list(Class<T> type) {
    return use(
        handle ->
            (type.isRecord()
                    ? query(handle).define("columns", columns(type)).map(ConstructorMapper.of(type))
                    : query(handle).mapTo(type))
                .list());
  }

  private static String columns(Class<?> record) {
    return Arrays.stream(record.getRecordComponents())
        .map(
            component ->
                CAPITAL.matcher(component.getName()).replaceAll("_$0").toLowerCase(Locale.ROOT))
        .collect(Collectors.joining("\", \"", "\"", "\""));
  }

  public <T> Optional<T> first(Class<T> type) {
    return list(type).stream().findFirst();
  }

  /** Returns the number of rows changed. */
  public int run() {
    return use(handle -> handle.createUpdate(sql).bindMap(values).execute());
  }

  /** Holds only a few rows in memory at a time. Sorts, which would hold all back, are avoided. */
  public void stream(Reader reader) throws IOException {
    try {
      boolean unused = use(handle -> handle.inTransaction(open -> stream(open, reader)));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private boolean stream(Handle handle, Reader reader) {
    handle.execute("SET LOCAL statement_timeout = 0");
    handle.execute("SET LOCAL enable_sort = off");
    return query(handle)
        .setFetchSize(ROWS_A_FETCH)
        .scanResultSet(
            (rows, context) -> {
              context
                  .getConnection()
                  .setNetworkTimeout(Runnable::run, (int) LONGEST_FETCH.toMillis());
              try {
                reader.read(rows.get());
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
              return true;
            });
  }

  private Query query(Handle handle) {
    return handle.createQuery(sql).bindMap(values);
  }

  private <T> T use(HandleCallback<T, RuntimeException> work) {
    try {
      return jdbi.withHandle(work);
    } catch (JdbiException e) {
      if (e.getCause() instanceof SQLException fault
          && (fault instanceof SQLTransientConnectionException
              || PASSING.matcher(String.valueOf(fault.getSQLState())).lookingAt())) {
        throw new Outage("The database", e);
      }
      throw e;
    }
  }
}
