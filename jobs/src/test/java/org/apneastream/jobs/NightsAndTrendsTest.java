package org.apneastream.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.schemas.avro.ScreeningStatus;
import org.apneastream.schemas.avro.Trend;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;
import org.junit.jupiter.api.Test;

class NightsAndTrendsTest {

  private static Trend last(Chain chain) {
    return chain.trends.get(chain.trends.size() - 1);
  }

  @Test
  void aDeviceWornAllDayCountsItsMainRestOnly() throws Exception {
    // From 18:00: up, a nap of 40 minutes, up, then six hours in bed with a trip to the bathroom.
    String day =
        "x".repeat(60)
            + ".".repeat(40)
            + "x".repeat(140)
            + ".".repeat(200)
            + "xxxxx"
            + ".".repeat(155)
            + "x".repeat(60);
    Sleeper sleeper = Sleeper.of("ann", 0, day.length()).on("inyu", Duration.ofMinutes(-270));
    List<Upload> uploads = sleeper.uploads(4);
    uploads.forEach(
        upload ->
            upload.setActivityCounts(
                day.chars()
                    .skip(4L * upload.getSequence())
                    .limit(4)
                    .mapToObj(sign -> sign == 'x' ? 400 : 10)
                    .toList()));
    Collections.shuffle(uploads, new Random(1));
    try (Chain chain = new Chain()) {
      chain.send(uploads);
      chain.pass(Duration.ofMinutes(1));

      assertThat(chain.night(sleeper).getQualities()).matches("W{240}O{360}W{60}");
      assertThat(chain.night(sleeper))
          .returns(660, Night::getMonitoredMinutes)
          .returns(360, Night::getScoredMinutes);
    }
  }

  @Test
  void aTravellersNightsEndAtLocalNoon() throws Exception {
    // 14:30 in Zurich on the 10th. The flight makes 04:00 there noon, in Tokyo.
    Sleeper sleeper = Sleeper.of("ann", 0, 960).on("inyu", Duration.ofHours(-8));
    List<Upload> uploads = sleeper.uploads(10);
    uploads.subList(12, uploads.size()).forEach(upload -> upload.setTimeZone("Asia/Tokyo"));
    uploads.forEach(
        upload ->
            upload.setActivityCounts(Collections.nCopies(10, upload.getSequence() < 78 ? 0 : 200)));
    try (Chain chain = new Chain()) {
      chain.send(uploads);

      assertThat(chain.night("ann", LocalDate.of(2026, 1, 10)))
          .returns(810, Night::getMonitoredMinutes)
          .returns(false, Night::getProvisional);
      assertThat(chain.night("ann", LocalDate.of(2026, 1, 11)))
          .returns(150, Night::getMonitoredMinutes)
          .returns("Asia/Tokyo", Night::getTimeZone)
          .returns(Instant.parse("2026-01-11T03:00:00Z"), Night::getStart);
    }
  }

  @Test
  void aTrendFollowsFromTheNightsInAnyOrder() throws Exception {
    List<Sleeper> nights =
        IntStream.range(0, 5)
            .mapToObj(night -> Sleeper.of("ann", night, night == 2 ? 60 : 250))
            .toList();
    try (Chain inOrder = new Chain();
        Chain reversed = new Chain(Model.standard(), true)) {
      for (int i = 0; i < nights.size(); i++) {
        inOrder.send(nights.get(i).uploads(60));
        reversed.send(nights.get(nights.size() - 1 - i).uploads(60));
        reversed.restart();
      }

      assertThat(inOrder.trends.get(0))
          .returns(ScreeningStatus.COLLECTING, Trend::getStatus)
          .returns(null, Trend::getLastNight);
      assertThat(last(reversed))
          .isEqualTo(last(inOrder))
          .returns(4, Trend::getValidNights)
          .returns(nights.get(4).night(), Trend::getLastNight);
      assertThat(last(inOrder).getRecentAhi().subList(9, 14))
          .isEqualTo(
              nights.stream()
                  .map(inOrder::night)
                  .map(night -> night.getValid() ? night.getAhi() : null)
                  .toList());

      inOrder.send(nights.get(1).labelled(false));

      assertThat(last(inOrder).getModelChanged()).isEqualTo(nights.get(3).night());
      assertThat(last(inOrder).getAhi()).isLessThan(last(reversed).getAhi());
    }
  }

  @Test
  void anErasedPatientLeavesNoStateAndDoesNotComeBack() throws Exception {
    Sleeper first = Sleeper.of("ann", 0, 60);
    List<Upload> live = Sleeper.of("ann", 5, 100).uploads(10);
    try (Chain chain = new Chain()) {
      chain.send(first.uploads(10));
      chain.send(first.labelled(true));
      chain.sendLive(Stream.of(0, 1, 2, 3, 4, 6).map(live::get).toList());
      chain.erase("ann");
      int trends = chain.trends.size();

      chain.restart();
      chain.send(first.uploads(10));
      chain.send(first.labelled(true));
      chain.pass(Duration.ofDays(2));

      assertThat(chain.stateEntriesAndTimers())
          .as("the mark of erasure, and its timer")
          .isEqualTo(2);
      assertThat(chain.trends).hasSize(trends);
      assertThat(chain.rejections)
          .hasSize(7)
          .allSatisfy(
              rejection ->
                  assertThat(rejection)
                      .returns(RejectionReason.ERASED, Rejection::getReason)
                      .returns(null, Rejection::getPatient));
      chain.pass(Duration.ofDays(410));
      assertThat(chain.stateEntriesAndTimers()).isZero();
    }
  }
}
