package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.testing.Api;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The console alone, while its database and then its Kafka are away. */
abstract class OutageChecks {
  private final Clinic clinic = UpITCase.clinic;

  @Test
  void saysWhatIsDownAndRecovers(@TempDir Path folder) throws Exception {
    clinic.execute("CREATE ROLE web SUPERUSER LOGIN PASSWORD 'secret'");
    Properties kafka = new Properties();
    kafka.putAll(clinic.up.kafka().extraProperties());
    try (Writer out = Files.newBufferedWriter(folder.resolve("kafka"))) {
      kafka.store(out, null);
    }
    try (Installation alone =
        Installation.withoutHome(
            folder,
            "console",
            "--port=0",
            "--bootstrap=" + clinic.up.kafka().servers(),
            "--kafka-config=" + folder.resolve("kafka"),
            "--database=" + clinic.up.database().url(),
            "--database-user=web",
            "--database-password-file=" + Files.writeString(folder.resolve("password"), "secret\n"),
            "--admin-token-file=" + folder.resolve("token"))) {
      alone.awaitOutput("Ready");
      Api api =
          new Api(alone.url(), Map.of()).as(Files.readString(folder.resolve("token")).strip());
      api.get("patients/walt");

      clinic.execute(
          "ALTER ROLE web NOLOGIN; SELECT count(pg_terminate_backend(pid)) FROM pg_stat_activity WHERE usename = 'web'");
      assertThat(api.send("GET", "patients/walt", null).is(503).text())
          .contains("The database does not answer");
      awaitHealth(api, "the database does not answer\n");
      clinic.execute("ALTER ROLE web LOGIN");
      awaitHealth(api, "ok\n");

      byte[] upload = MessageFormat.UPLOAD.encode(Clinic.uploads("late", "ways", 1, 1).get(0));
      Api avro = api.with("Content-Type", "application/avro");
      // Kafka is in that process, and PostgreSQL is not.
      signal("STOP");
      try {
        assertThat(avro.send("POST", "uploads", upload).is(503).text())
            .contains("Kafka does not answer");
        awaitHealth(api, "Kafka does not answer\n");
        api.get("patients/walt");
      } finally {
        signal("CONT");
      }
      awaitHealth(api, "ok\n");
      await()
          .atMost(Installation.PATIENCE)
          .until(() -> avro.send("POST", "uploads", upload).status() == 202);
      assertThat(alone.output()).doesNotContain("walt");
    }
  }

  private static void awaitHealth(Api api, String text) {
    await()
        .atMost(Installation.PATIENCE)
        .until(() -> api.send("GET", "/healthz", null).text(), text::equals);
  }

  private void signal(String name) throws Exception {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + clinic.up.process.pid())
                .start()
                .waitFor())
        .isZero();
  }
}
