package org.apneastream.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.apneastream.console.fixture.Clinic;
import org.apneastream.console.fixture.ConsoleFixture;
import org.apneastream.console.fixture.Row;
import org.apneastream.console.fixture.Uploads;
import org.apneastream.testing.Api;
import org.apneastream.testing.UploadJson;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the console says while a service is away. */
class HealthITCase extends ConsoleFixture {
  @BeforeEach
  void fill() {
    Clinic.fill(database);
  }

  private void awaitHealth(String text) {
    await()
        .atMost(Duration.ofSeconds(90))
        .until(() -> nobody.send("GET", "/healthz", null).text(), text::equals);
  }

  @Test
  void withoutKafkaItRefusesUploadsAndStillAnswersQueries() throws Exception {
    nobody.send("GET", "/healthz", null).is(200);
    outbox.setReachable(false);

    Api.Answer refused =
        admin.send("POST", "uploads", UploadJson.of(Uploads.first("walt", "west")));

    assertThat(refused.is(503).text()).contains("Kafka does not answer");
    assertThat(refused.header("Retry-After")).isNotEmpty();
    awaitHealth("Kafka does not answer\n");
    admin.get("patients/walt");
  }

  @Test
  void withoutTheDatabaseItSaysSoAndThenRecovers() throws Exception {
    database.goAway();
    assertThat(admin.send("GET", "patients/walt", null).is(503).text())
        .contains("The database does not answer");
    awaitHealth("the database does not answer\n");

    database.comeBack();

    awaitHealth("ok\n");
    admin.get("patients/walt");
  }

  @Test
  void theStatusTellsOfMessagesThatKafkaHasDropped() throws Exception {
    assertThat(admin.get("status").get("dataLost").asBoolean()).isFalse();

    database.insert(Row.rejection(null, null, "lost"));

    await()
        .atMost(Duration.ofSeconds(90))
        .until(() -> admin.get("status").get("dataLost").asBoolean());
  }
}
