package org.apneastream.replayer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apneastream.replayer.patients.SyntheticPopulation;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Upload;
import org.junit.jupiter.api.Test;

class FleetTest {
  private static final Instant NOW = Instant.parse("2026-03-30T14:00:00Z");

  private static List<Upload> uploads(long seed) throws InterruptedException {
    List<Upload> uploads = new ArrayList<>();
    new Fleet(new SyntheticPopulation(), 3, 2, seed, Duration.ofHours(1), NOW)
        .run(new Pace(Double.POSITIVE_INFINITY), uploads::add);
    return uploads;
  }

  @Test
  void theSeedDecidesEverything() throws Exception {
    assertThat(uploads(7)).isEqualTo(uploads(7));
    assertThat(uploads(7))
        .extracting(Upload::getPatient)
        .allMatch(id -> id.matches("[\\w-]+"))
        .doesNotContain(uploads(-7).get(0).getPatient());
  }

  @Test
  void soundUploadsEndWithTheLatestNightThatHasEnded() throws Exception {
    List<Upload> uploads = uploads(1);
    assertThat(uploads).allSatisfy(upload -> Rules.check(upload, NOW));
    // At 14:00 UTC it is past noon in Europe, but not yet in Boston.
    assertThat(
            uploads.stream()
                .filter(Upload::getLast)
                .map(upload -> upload.getSite() + " " + PatientNight.of(upload).night()))
        .containsExactlyInAnyOrder(
            "lausanne 2026-03-28",
            "lausanne 2026-03-29",
            "dublin 2026-03-28",
            "dublin 2026-03-29",
            "boston 2026-03-27",
            "boston 2026-03-28");
  }

  @Test
  void onlyAFinalNightWithEveryUploadIsAccountedFor() throws Exception {
    Upload upload = uploads(1).get(0);
    Reconciliation ledger = new Reconciliation();
    ledger.sent(upload);
    ledger.sent(upload);
    Night night = new Night();
    night.setPatient(upload.getPatient());
    night.setNight(PatientNight.of(upload).night());

    night.setUploads(1);
    ledger.published(night);
    night.setUploads(2);
    night.setProvisional(true);
    ledger.published(night);
    assertThat(ledger.outstandingNights()).isOne();

    night.setProvisional(false);
    ledger.published(night);
    assertThat(ledger.outstandingNights()).isZero();
  }
}
