package org.apneastream.cli.services;

import java.io.IOException;
import java.net.URISyntaxException;
import java.util.Objects;
import org.apache.logging.log4j.core.config.Configurator;

/** The log of Kafka, Flink and the console. */
final class HomeLog {
  private HomeLog() {}

  /** From now on, this process logs to the home. */
  static void start(Home home) throws IOException, URISyntaxException {
    String folder = home.folder("logs").toString();
    System.setProperty("apneastream.logs", folder);
    // In the pattern that names full logs, a lone % would begin a conversion.
    System.setProperty("apneastream.logs.escaped", folder.replace("%", "%%"));
    Configurator.reconfigure(
        Objects.requireNonNull(HomeLog.class.getResource("log4j2.properties")).toURI());
  }
}
