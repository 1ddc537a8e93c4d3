package org.apneastream.cli.services;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.apneastream.jobs.kafka.KafkaCluster;
import org.apneastream.signal.basics.Resources;

/** One Kafka broker in this process. Other users of the machine lack its password. */
final class EmbeddedKafka implements AutoCloseable {
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"apneastream\" password=\"%s\"";

  private final KafkaRaftServer server;
  private final KafkaCluster cluster;

  private EmbeddedKafka(KafkaRaftServer server, KafkaCluster cluster) {
    this.server = server;
    this.cluster = cluster;
  }

  static EmbeddedKafka start(Home home) throws Exception {
    Path data = home.folder("kafka");
    if (!Files.exists(data.resolve("meta.properties"))) {
      format(data);
    }
    String password = home.secret("kafka-password");
    int port = home.port("kafka");
    String broker = Loopback.HOST + ":" + port;
    String controller =
        Loopback.HOST
            + ":"
            + Loopback.freePorts(2).stream().filter(free -> free != port).findFirst().orElseThrow();
    String accepted = LOGIN.formatted(password) + " user_apneastream=\"" + password + "\";";

    Properties settings = new Properties();
    settings.load(new StringReader(Resources.text(EmbeddedKafka.class, "broker.properties")));
    // As text, the path would be split at its commas.
    settings.put("log.dirs", List.of(data.toString()));
    settings.put("listeners", "BROKER://" + broker + ",CONTROLLER://" + controller);
    settings.put("controller.quorum.voters", "1@" + controller);
    settings.put("listener.name.broker.plain.sasl.jaas.config", accepted);
    settings.put("listener.name.controller.plain.sasl.jaas.config", accepted);
    KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings), Time.SYSTEM);
    server.startup();
    String client =
        "security.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\nsasl.jaas.config="
            + LOGIN.formatted(password)
            + ";\n";
    PrivateFiles.write(home.path().resolve("kafka.properties"), client);
    return new EmbeddedKafka(server, new KafkaCluster(broker, KafkaCluster.parse(client)));
  }

  private static void format(Path data) throws Exception {
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setNodeId(1)
        .setClusterId(Uuid.randomUuid().toString())
        .addDirectory(data.toString())
        .setMetadataLogDirectory(data.toString())
        .setControllerListenerName("CONTROLLER")
        .setReleaseVersion(MetadataVersion.latestProduction())
        .run();
  }

  KafkaCluster cluster() {
    return cluster;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
