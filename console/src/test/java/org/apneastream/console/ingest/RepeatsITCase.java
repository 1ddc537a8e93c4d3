package org.apneastream.console.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apneastream.console.fixture.Clinic;
import org.apneastream.console.fixture.ConsoleFixture;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.testing.Api;
import org.apneastream.testing.Tablet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file that comes again, for another night or patient. */
class RepeatsITCase extends ConsoleFixture {
  private static final String PART =
      "--cut\r\nContent-Disposition: form-data; name=\"%s\"%s\r\n\r\n%s\r\n";

  /** An hour of intervals in ms, one a line. */
  private static String beats(int seed) {
    Random random = new Random(seed);
    return IntStream.range(0, 3600)
        .mapToObj(
            beat -> Math.round(950 + 40 * Math.sin(beat / 1.4) + 15 * random.nextGaussian()) + "\n")
        .collect(Collectors.joining());
  }

  private static String start(int night) {
    return Clinic.FIRST_NIGHT.plusDays(night) + "T23:00";
  }

  private static Api.Answer send(
      Api sender, String patient, int night, String name, String content, boolean confirmed)
      throws Exception {
    StringBuilder form =
        new StringBuilder(PART.formatted("files", "; filename=\"" + name + "\"", content));
    Map.of(
            "patient",
            patient,
            "cohort",
            patient.equals("walt") ? "west" : "east",
            "site",
            "s",
            "timeZone",
            "UTC",
            "start",
            start(night),
            "confirmRepeat",
            confirmed)
        .forEach((field, value) -> form.append(PART.formatted(field, "", value)));
    return sender
        .with("Content-Type", "multipart/form-data; boundary=cut")
        .send("POST", "recordings", form + "--cut--\r\n");
  }

  private List<Instant> startsSent() {
    return outbox.sent(Topic.UPLOADS, "ann", MessageFormat.UPLOAD).stream()
        .map(Upload::getRecordingStart)
        .distinct()
        .toList();
  }

  @Test
  void oneFileUnderThreeDatesIsOneNightUntilTheSenderConfirms() throws Exception {
    String shortenedInSeconds =
        beats(1)
            .lines()
            .skip(300)
            .map(line -> Integer.parseInt(line) / 1000.0 + "\n")
            .collect(Collectors.joining());
    send(admin, "ann", 0, "a.rr.txt", beats(1), false).is(202);
    send(admin, "ann", 0, "again.rr.txt", beats(1), false).is(202);

    send(admin, "ann", 1, "a.rr.txt", beats(1), false).blames(409, "confirmRepeat");
    assertThat(send(admin, "ann", 2, "b.rr.txt", shortenedInSeconds, false).is(409).text())
        .contains("ann, night of " + Clinic.FIRST_NIGHT);
    send(admin, "bob", 0, "a.rr.txt", beats(1), false).is(409);
    assertThat(startsSent()).hasSize(1);
    admin.send("GET", "patients/bob", null).is(404);

    send(admin, "ann", 1, "a.rr.txt", beats(1), true).is(202);
    send(admin, "ann", 1, "a.rr.txt", beats(1), false).is(202);
    send(admin, "ann", 2, "a.rr.txt", beats(2), false).is(202);
    assertThat(startsSent()).hasSize(3);
  }

  @Test
  void nobodyHearsOfAnotherCohortsOrAnErasedPatient() throws Exception {
    send(admin, "walt", 0, "a.rr.txt", beats(1), false).is(202);
    Api east = admin.addAccount("east", "clinician", null, "east");

    send(east, "ann", 1, "a.rr.txt", beats(1), false).is(202);
    assertThat(send(east, "ann", 2, "a.rr.txt", beats(1), false).is(409).text())
        .doesNotContain("walt");

    admin.send("DELETE", "patients/ann", null).is(204);
    database.rows(1, "SELECT 1 FROM fingerprints");
  }

  @Test
  void thePageAsksBeforeItSends(@TempDir Path folder) throws Exception {
    send(admin, "ann", 0, "a.rr.txt", beats(1), false).is(202);
    admin.addAccount("east", "clinician", PASSWORD, "east");
    Tablet tablet = newTablet();
    Page page = tablet.page();
    tablet.signIn(nobody.url() + "/upload", "east", PASSWORD);
    page.locator("[name=files]")
        .setInputFiles(Files.writeString(folder.resolve("b.rr.txt"), beats(1)));
    Map.of("patient", "ann", "cohort", "west", "site", "s", "timeZone", "UTC", "start", start(1))
        .forEach((name, value) -> page.locator("[name=" + name + "]").fill(value));
    page.locator("#upload button").click();
    PlaywrightAssertions.assertThat(page.locator("#fault"))
        .containsText("no access to that cohort");

    page.locator("[name=cohort]").fill("east");
    page.locator("#upload button").dblclick();
    PlaywrightAssertions.assertThat(page.locator("dialog")).containsText("as \"a\"");
    assertThat(page.locator("dialog").textContent()).doesNotContain("confirmRepeat");
    assertThat(startsSent()).hasSize(1);

    page.getByText("Send it all the same").click();
    PlaywrightAssertions.assertThat(page.locator("#files")).containsText("✓ Sent");
    assertThat(startsSent()).hasSize(2);
  }
}
