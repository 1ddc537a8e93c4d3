package org.apneastream.jobs.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import org.flywaydb.core.Flyway;

/** How to reach PostgreSQL. */
public record Database(String url, String user, String password) {

  public Properties properties() {
    Properties properties = new Properties();
    properties.put("user", user);
    properties.put("password", password);
    // The driver would otherwise quote a failed row, patient and all, in what gets logged.
    properties.put("logServerErrorDetail", "false");
    return properties;
  }

  /** Brings the tables up to this version. */
  public void migrate() {
    Flyway.configure()
        .dataSource(url, user, password)
        .locations("classpath:org/apneastream/schemas/migrations")
        .failOnMissingLocations(true)
        .load()
        .migrate();
  }

  /** Reads an SQL file that lies beside a class. */
  public static String sql(Class<?> beside, String name) {
    try (InputStream in = Objects.requireNonNull(beside.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Leaves out the password. */
  @Override
  public String toString() {
    return url;
  }
}
