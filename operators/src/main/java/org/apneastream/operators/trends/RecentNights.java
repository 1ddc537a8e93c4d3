package org.apneastream.operators.trends;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apneastream.operators.state.Codec;
import org.apneastream.schemas.Rules;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.AhiBasis;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.NightStanding;
import org.apneastream.schemas.avro.Therapy;
import org.apneastream.schemas.avro.TherapyPeriod;
import org.apneastream.signal.basics.Digest;
import org.apneastream.signal.internal.nights.Cause;
import org.apneastream.signal.internal.trends.Basis;
import org.apneastream.signal.internal.trends.KnownNight;
import org.apneastream.signal.internal.trends.KnownNight.Kind;
import org.apneastream.signal.internal.trends.Screening;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.trends.TrendRule;
import org.jspecify.annotations.Nullable;

/**
 * A patient's nights of late, and their periods of therapy. It ends up the same in whatever order
 * those and their revisions come.
 */
final class RecentNights {
  String cohort;
  String site;

  /** 0 while only the patient's therapy is known, and so not even their cohort. */
  int revision;

  long asOfMillis;

  /** Valid or not. */
  @Nullable LocalDate firstNight;

  /** Valid or not. */
  @Nullable LocalDate lastNight;

  long therapyVersion;
  private List<TherapyPeriod> periods = List.of();

  /** On therapy only as their recordings say, since the periods may yet change. */
  private final NavigableMap<LocalDate, KnownNight> nights = new TreeMap<>();

  RecentNights(String cohort, String site) {
    this.cohort = cohort;
    this.site = site;
  }

  void put(WithAdditions<Night> whole, TrendRule rule) {
    Night night = whole.message();
    LocalDate date = night.getNight();
    if (firstNight == null || date.isBefore(firstNight)) {
      firstNight = date;
    }
    if (lastNight == null || !date.isBefore(lastNight)) {
      lastNight = date;
      cohort = night.getCohort();
      site = night.getSite();
    }
    nights.put(date, known(whole));
    thinOutBefore(lastNight.minusDays(Rules.OLDEST_UPLOAD.toDays()), rule);
  }

  /** Says whether the list is newer than the one before. */
  boolean put(Therapy therapy) {
    if (therapy.getVersion() <= therapyVersion) {
      return false;
    }
    therapyVersion = therapy.getVersion();
    periods = therapy.getPeriods();
    return true;
  }

  /** Oldest first, and on therapy if either their recordings or a period says so. */
  List<KnownNight> all() {
    return withPeriods(nights.values());
  }

  private List<KnownNight> withPeriods(Collection<KnownNight> some) {
    return some.stream().map(night -> inPeriod(night.date()) ? night.onTherapy() : night).toList();
  }

  private boolean inPeriod(LocalDate date) {
    return periods.stream()
        .anyMatch(
            period ->
                !date.isBefore(period.getFirstNight())
                    && (period.getLastNight() == null || !date.isAfter(period.getLastNight())));
  }

  /** No upload can revise nights so old, so only those stay that a trend may still rest on. */
  private void thinOutBefore(LocalDate horizon, TrendRule rule) {
    SortedMap<LocalDate, KnownNight> old = nights.headMap(horizon);
    List<KnownNight> before = withPeriods(old.values());
    old.keySet()
        .retainAll(
            Stream.of(
                    Screening.window(rule, before).stream(),
                    latest(before, KnownNight::screens, rule.mostNights()),
                    latest(before, KnownNight::showsTherapy, rule.mostNights()),
                    latest(before, night -> night.disputes(rule.referralAhi()), 1))
                .flatMap(kept -> kept.map(KnownNight::date))
                .collect(Collectors.toSet()));
  }

  private static Stream<KnownNight> latest(
      List<KnownNight> nights, Predicate<KnownNight> wanted, int most) {
    List<KnownNight> found = nights.stream().filter(wanted).toList();
    return found.stream().skip(Math.max(0, found.size() - most));
  }

  private static KnownNight known(WithAdditions<Night> whole) {
    Night night = whole.message();
    Optional<NightStanding> standing = whole.ownAddition(NightStanding.class);
    Cause cause =
        night.getValid()
            ? null
            : standing.map(NightStanding::getCause).flatMap(Cause::ofCode).orElse(Cause.TOO_SHORT);
    return new KnownNight(
        night.getNight(),
        night.getAhi() == null || (cause != null && cause != Cause.DISAGREEMENT)
            ? null
            : new Ahi(night.getAhi(), night.getAhiLow(), night.getAhiHigh()),
        new Kind(
            night.getBasis() == AhiBasis.AIRFLOW ? Basis.AIRFLOW : Basis.HEARTBEATS,
            models(night.getModel(), night.getPersonalModel()),
            standing.map(NightStanding::getTherapy).orElse(false),
            cause));
  }

  private static long models(String model, @Nullable String personalModel) {
    return Digest.of((model + " " + personalModel).getBytes(UTF_8));
  }

  /** A year of nights has few kinds, so each is written once, and a night takes some 7 bytes. */
  static final class Format implements Codec<RecentNights> {
    /** Version 1 holds no basis, but these were all the methods of counting in airflow. */
    private static final List<Long> FIRST_AIRFLOW_METHODS =
        Stream.of("baseline-square", "baseline-hilbert", "ciolek2015-square", "ciolek2015-hilbert")
            .map(method -> models("airflow-" + method, null))
            .toList();

    @Override
    public int version() {
      return 2;
    }

    @Override
    public void pack(RecentNights recent, Packer out) {
      List<Kind> kinds = recent.nights.values().stream().map(KnownNight::kind).distinct().toList();
      out.text(recent.cohort)
          .text(recent.site)
          .number(recent.revision)
          .number(recent.asOfMillis)
          .optional(recent.lastNight, Format::packDate)
          .optional(recent.firstNight, Format::packDate)
          .number(recent.therapyVersion)
          .list(
              recent.periods,
              (period, to) ->
                  to.date(period.getFirstNight()).optional(period.getLastNight(), Format::packDate))
          .list(kinds, Format::packKind)
          .number(recent.nights.size());
      long day = 0;
      for (KnownNight night : recent.nights.values()) {
        out.number(night.date().toEpochDay() - day)
            .optional(night.ahi(), Format::packAhi)
            .number(kinds.indexOf(night.kind()));
        day = night.date().toEpochDay();
      }
    }

    @Override
    public RecentNights unpack(Unpacker in, int version) {
      RecentNights recent = new RecentNights(in.text(), in.text());
      recent.revision = in.integer();
      recent.asOfMillis = in.number();
      recent.lastNight = in.optional(Unpacker::date);
      if (version == 1) {
        in.list(Format::unpackValidNight).forEach(night -> recent.nights.put(night.date(), night));
        recent.firstNight = recent.nights.isEmpty() ? recent.lastNight : recent.nights.firstKey();
        return recent;
      }
      recent.firstNight = in.optional(Unpacker::date);
      recent.therapyVersion = in.number();
      recent.periods =
          in.list(next -> new TherapyPeriod(next.date(), next.optional(Unpacker::date)));
      List<Kind> kinds = in.list(Format::unpackKind);
      LocalDate date = LocalDate.EPOCH;
      for (int left = in.integer(); left > 0; left--) {
        date = date.plusDays(in.number());
        recent.nights.put(
            date, new KnownNight(date, in.optional(Format::unpackAhi), kinds.get(in.integer())));
      }
      return recent;
    }

    private static KnownNight unpackValidNight(Unpacker in) {
      LocalDate date = in.date();
      Ahi ahi = new Ahi(in.real(), in.real(), in.real());
      long models = in.number();
      Basis basis = FIRST_AIRFLOW_METHODS.contains(models) ? Basis.AIRFLOW : Basis.HEARTBEATS;
      return new KnownNight(date, ahi, new Kind(basis, models, false, null));
    }

    private static void packDate(LocalDate date, Packer out) {
      out.date(date);
    }

    /** An {@link Ahi} has one decimal. */
    private static void packAhi(Ahi ahi, Packer out) {
      out.number(Math.round(10 * ahi.estimate()))
          .number(Math.round(10 * ahi.low()))
          .number(Math.round(10 * ahi.high()));
    }

    private static Ahi unpackAhi(Unpacker in) {
      return new Ahi(in.integer() / 10f, in.integer() / 10f, in.integer() / 10f);
    }

    private static void packKind(Kind kind, Packer out) {
      out.text(kind.basis().name())
          .number(kind.models())
          .flag(kind.therapy())
          .optional(kind.cause(), (cause, to) -> to.text(cause.name()));
    }

    private static Kind unpackKind(Unpacker in) {
      return new Kind(
          Basis.valueOf(in.text()),
          in.number(),
          in.flag(),
          in.optional(next -> Cause.valueOf(next.text())));
    }
  }
}
