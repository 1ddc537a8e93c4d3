package org.apneastream.jobs.database;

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

  /** Leaves out the password. */
  @Override
  public String toString() {
    return url;
  }
}
