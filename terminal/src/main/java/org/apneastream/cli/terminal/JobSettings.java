package org.apneastream.cli.terminal;

import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.IllegalConfigurationException;
import org.apneastream.jobs.JobOptions;
import org.apneastream.jobs.kafka.KafkaCluster;

/** Job options as a command gives them to Flink. */
public final class JobSettings {
  private JobSettings() {}

  /** Throws, as wrong usage, if one of the job's own is unknown or out of range. */
  public static Configuration checked(Map<String, String> options, Terminal terminal) {
    Configuration config = Configuration.fromMap(options);
    try {
      JobOptions.check(config);
    } catch (IllegalConfigurationException | IllegalArgumentException e) {
      terminal.require(false, String.valueOf(e.getMessage()));
    }
    return config;
  }

  public static Configuration reaching(KafkaCluster kafka) {
    Configuration config = new Configuration().set(JobOptions.KAFKA_SERVERS, kafka.servers());
    kafka
        .extraProperties()
        .forEach(
            (name, value) ->
                config.setString(JobOptions.KAFKA_PROPERTIES.key() + "." + name, value));
    return config;
  }
}
