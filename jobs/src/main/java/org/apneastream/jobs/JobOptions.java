package org.apneastream.jobs;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apache.flink.configuration.ReadableConfig;
import org.apneastream.operators.sequencing.Timeouts;

/** The job's own options, which sit beside Flink's in one configuration. */
public final class JobOptions {
  private static final String PREFIX = "apneastream.";

  public static final ConfigOption<String> KAFKA_SERVERS =
      ConfigOptions.key(PREFIX + "kafka.bootstrap-servers")
          .stringType()
          .noDefaultValue()
          .withDescription("Kafka brokers, as `host:port,host:port`.");

  public static final ConfigOption<Map<String, String>> KAFKA_PROPERTIES =
      ConfigOptions.key(PREFIX + "kafka.properties")
          .mapType()
          .defaultValue(Map.of())
          .withDescription(
              "Further Kafka client properties. Give each as `"
                  + PREFIX
                  + "kafka.properties.NAME`.");

  public static final ConfigOption<Duration> TRANSACTION_TIMEOUT =
      ConfigOptions.key(PREFIX + "kafka.transaction-timeout")
          .durationType()
          .defaultValue(Duration.ofMinutes(15))
          .withDescription(
              "How long output may stay uncommitted. At most the broker's `transaction.max.timeout.ms`.");

  public static final ConfigOption<String> DATABASE_URL =
      ConfigOptions.key(PREFIX + "database.url")
          .stringType()
          .noDefaultValue()
          .withDescription("JDBC URL of the PostgreSQL database.");

  public static final ConfigOption<String> DATABASE_USER =
      ConfigOptions.key(PREFIX + "database.user")
          .stringType()
          .defaultValue("apneastream")
          .withDescription("Database user.");

  public static final ConfigOption<String> DATABASE_PASSWORD =
      ConfigOptions.key(PREFIX + "database.password")
          .stringType()
          .noDefaultValue()
          .withDescription("That user's password.");

  public static final ConfigOption<Duration> GAP_TIMEOUT =
      ConfigOptions.key(PREFIX + "gap-timeout")
          .durationType()
          .defaultValue(Duration.ofMinutes(30))
          .withDescription(
              "How long later uploads wait for a missing one before they are scored without it.");

  public static final ConfigOption<Duration> SILENCE_TIMEOUT =
      ConfigOptions.key(PREFIX + "silence-timeout")
          .durationType()
          .defaultValue(Duration.ofHours(2))
          .withDescription(
              "How long an unfinished recording is silent before its night is published as provisional.");

  public static final ConfigOption<Duration> TICK_INTERVAL =
      ConfigOptions.key(PREFIX + "tick-interval")
          .durationType()
          .defaultValue(Duration.ofSeconds(2))
          .withDescription(
              "How often the job writes a tick to each uploads partition, to move the arrival clock.");

  public static final List<ConfigOption<?>> ALL =
      List.of(
          KAFKA_SERVERS,
          KAFKA_PROPERTIES,
          TRANSACTION_TIMEOUT,
          DATABASE_URL,
          DATABASE_USER,
          DATABASE_PASSWORD,
          GAP_TIMEOUT,
          SILENCE_TIMEOUT,
          TICK_INTERVAL);

  private JobOptions() {}

  /** Throws, naming the option, if one of ours is unknown or a time is out of range. */
  public static void check(Configuration config) {
    for (String key : config.keySet()) {
      boolean known =
          key.startsWith(KAFKA_PROPERTIES.key() + ".")
              || ALL.stream().anyMatch(option -> option.key().equals(key));
      if (key.startsWith(PREFIX) && !known) {
        throw new IllegalConfigurationException(
            "there is no option %s; docs/options.md lists them", key);
      }
    }
    for (ConfigOption<Duration> option :
        List.of(TRANSACTION_TIMEOUT, GAP_TIMEOUT, SILENCE_TIMEOUT, TICK_INTERVAL)) {
      Duration value = config.get(option);
      if (value.toMillis() < 100 || value.compareTo(Timeouts.LATENESS) > 0) {
        throw new IllegalConfigurationException(
            "%s must be from 100 ms to %s days", option.key(), Timeouts.LATENESS.toDays());
      }
    }
  }

  public static Timeouts timeouts(ReadableConfig config) {
    return new Timeouts(config.get(GAP_TIMEOUT), config.get(SILENCE_TIMEOUT));
  }

  static <T> T required(ReadableConfig config, ConfigOption<T> option) {
    return config
        .getOptional(option)
        .orElseThrow(() -> new IllegalConfigurationException("set the option %s", option.key()));
  }
}
