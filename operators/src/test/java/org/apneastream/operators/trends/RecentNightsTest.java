package org.apneastream.operators.trends;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.AhiBasis;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.NightStanding;
import org.apneastream.schemas.avro.ScreeningStatus;
import org.apneastream.schemas.avro.Therapy;
import org.apneastream.schemas.avro.TherapyPeriod;
import org.apneastream.schemas.avro.Trend;
import org.apneastream.schemas.avro.TrendStanding;
import org.apneastream.signal.basics.Digest;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.trends.TrendRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecentNightsTest {
  private static final TrendRule RULE = new TrendRule(30, 14, 3, 15);
  private static final LocalDate FIRST = LocalDate.of(2026, 3, 1);
  private static final RecentNights.Format FORMAT = new RecentNights.Format();

  /** Valid unless it has a cause. */
  private static WithAdditions<Night> night(int day, float ahi, String cause, boolean therapy) {
    Night night = new Night();
    night.setCohort("cohort");
    night.setSite("site");
    night.setNight(FIRST.plusDays(day));
    night.setModel("model");
    night.setBasis(therapy ? AhiBasis.AIRFLOW : AhiBasis.HEARTBEATS);
    night.setValid(cause == null);
    night.setAhi(ahi);
    night.setAhiLow(ahi);
    night.setAhiHigh(ahi + 2);
    return WithAdditions.of(night).with(new NightStanding(cause, null, therapy, null));
  }

  private static byte[] bytes(RecentNights recent) {
    Packer out = new Packer();
    FORMAT.pack(recent, out);
    return out.toBytes();
  }

  private static RecentNights stored(RecentNights recent) {
    return FORMAT.unpack(new Unpacker(bytes(recent)), FORMAT.version());
  }

  private static Trend trend(RecentNights recent) {
    return TrendMessage.of("ann", recent, RULE).message();
  }

  @Test
  void theOrderOfNightsRevisionsAndPeriodsMakesNoDifference() {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      List<Consumer<RecentNights>> drafts = new ArrayList<>();
      List<Consumer<RecentNights>> latest = new ArrayList<>();
      for (int day : random.ints(0, 400).distinct().limit(random.nextInt(1, 60)).toArray()) {
        for (var revisions : List.of(drafts, latest)) {
          String cause = Arrays.asList(null, null, "noise", "disagreement").get(random.nextInt(4));
          var night = night(day, random.nextInt(400) / 10f, cause, random.nextInt(5) == 0);
          revisions.add(recent -> recent.put(night, RULE));
        }
      }
      List<Consumer<RecentNights>> periods = new ArrayList<>();
      for (long version = 1; version <= 3; version++) {
        var period = new TherapyPeriod(FIRST.plusDays(random.nextInt(400)), null);
        Therapy therapy = new Therapy("ann", version, List.of(period));
        periods.add(recent -> recent.put(therapy));
      }
      RecentNights plain = new RecentNights("", "");
      latest.add(periods.remove(2));
      latest.forEach(step -> step.accept(plain));

      latest.addAll(periods);
      Collections.shuffle(latest, random);
      RecentNights revised = new RecentNights("", "");
      for (var step : Stream.concat(drafts.stream(), latest.stream()).toList()) {
        step.accept(revised);
        revised = stored(revised);
      }

      assertThat(trend(revised)).isEqualTo(trend(plain));
      assertThat(bytes(revised)).isEqualTo(bytes(plain));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"invalid", "cpap", "marker"})
  void aStatusOutlastsYearsOfOtherNightsInLittleState(String kind) {
    RecentNights recent = new RecentNights("", "");
    if (kind.equals("marker")) {
      recent.put(new Therapy("ann", 1L, List.of(new TherapyPeriod(FIRST.plusDays(3), null))));
    }
    for (int day = 0; day < 1500; day++) {
      recent.put(
          day < 3
              ? night(day, 40, null, false)
              : night(day, 2, kind.equals("invalid") ? "noise" : null, kind.equals("cpap")),
          RULE);
    }

    assertThat(trend(recent))
        .returns(ScreeningStatus.REFER, Trend::getStatus)
        .returns(FIRST, Trend::getFromNight);
    assertThat(bytes(recent)).hasSizeLessThan(3000);
  }

  @Test
  void theFirstReleasesStateKeepsItsNightsAndTheirBasis() {
    long models = Digest.of("airflow-baseline-hilbert null".getBytes(UTF_8));
    Packer out =
        new Packer()
            .text("cohort")
            .text("site")
            .number(7)
            .number(0)
            .flag(true)
            .date(FIRST.plusDays(9));
    out.list(
        List.of(0, 1, 2),
        (day, to) -> to.date(FIRST.plusDays(day)).real(20.1f).real(18).real(22).number(models));

    var whole = TrendMessage.of("ann", stored(FORMAT.unpack(new Unpacker(out.toBytes()), 1)), RULE);

    assertThat(whole.message())
        .returns(ScreeningStatus.REFER, Trend::getStatus)
        .returns(20.1f, Trend::getAhi)
        .returns(FIRST.plusDays(9), Trend::getLastNight);
    assertThat(whole.ownAddition(TrendStanding.class).orElseThrow().getBasis())
        .isEqualTo("airflow");
  }
}
