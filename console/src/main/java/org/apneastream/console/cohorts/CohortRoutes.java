package org.apneastream.console.cohorts;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apneastream.console.http.Access;
import org.apneastream.console.http.Call;
import org.apneastream.console.http.Page;
import org.apneastream.console.http.Paging;
import org.apneastream.console.http.Period;
import org.apneastream.console.http.Route;
import org.apneastream.console.store.Statements;
import org.apneastream.console.store.Store;
import org.jspecify.annotations.Nullable;

/** Counts and means. They come from the totals table, so their cost does not grow with patients. */
public final class CohortRoutes {
  record Scope(@Nullable String cohort, @Nullable String site) {}

  /**
   * {@code open} counts by status those patients who have no decision, and {@code openCauses} by
   * why their nights keep failing. A missing count is 0.
   */
  record Summary(
      Map<String, Long> statuses,
      Map<String, Long> open,
      Map<String, Long> decisions,
      Map<String, Long> severities,
      Map<String, Long> devices,
      Map<String, Long> rejections,
      @Nullable LocalDate lastNight,
      Map<String, Long> causes,
      Map<String, Long> openCauses) {}

  /** {@code screened} counts the patients with enough valid nights for a status. */
  record Site(String cohort, String site, long patients, long screened, long refer) {}

  record Dates(
      @Nullable String cohort,
      @Nullable String site,
      @Nullable LocalDate from,
      @Nullable LocalDate to)
      implements Period {}

  /** The valid nights include those on therapy, and {@code meanAhi} does not. */
  record SiteNight(
      LocalDate night,
      String cohort,
      String site,
      long nights,
      long validNights,
      @Nullable Double meanAhi,
      double meanScoredHours,
      long therapyNights,
      @Nullable Double meanTherapyAhi) {}

  private record Count(String subject, String state, long count) {}

  private static final LocalDate DAY_ZERO = LocalDate.of(1800, 1, 1);

  private final Statements sql;

  public CohortRoutes(Store store) {
    sql = store.statements(CohortRoutes.class, "cohorts.sql");
  }

  @Route(
      value = "GET /api/v1/summary",
      access = Access.READ,
      audited = false,
      summary =
          "Counts of patients, devices and rejections. \"open\" counts, by status, the patients without a decision")
  Summary getSummary(Call call, Scope scope) {
    List<String> cohorts = call.cohorts(scope.cohort());
    List<Count> counts = sql.named("counts").with(scope).with("cohorts", cohorts).list(Count.class);
    Function<String, Map<String, Long>> of =
        subject ->
            counts.stream()
                .filter(count -> count.subject.equals(subject) && count.count != 0)
                .collect(Collectors.toMap(Count::state, Count::count, Long::sum, TreeMap::new));
    return new Summary(
        of.apply("statuses"),
        of.apply("open"),
        of.apply("decisions"),
        of.apply("severities"),
        of.apply("devices"),
        of.apply("rejections"),
        sql.named("last-night")
            .with(scope)
            .with("cohorts", cohorts)
            .first(LocalDate.class)
            .orElse(null),
        of.apply("causes"),
        of.apply("open causes"));
  }

  @Route(
      value = "GET /api/v1/sites",
      access = Access.READ,
      audited = false,
      summary =
          "Sites, with their patients, those with enough nights for a status, and those to refer")
  Page<Site> listSites(Call call, Scope scope, Paging paging) {
    return paging.read(
        sql.named("sites").with(scope).with("cohorts", call.cohorts(scope.cohort())),
        Site.class,
        site -> key(DAY_ZERO, site.cohort(), site.site()));
  }

  @Route(
      value = "GET /api/v1/site-nights",
      access = Access.READ,
      audited = false,
      summary =
          "Each site's coverage, and mean AHI over valid nights without therapy and with it, by night")
  Page<SiteNight> listSiteNights(Call call, Dates period, Paging paging) {
    return paging.read(
        sql.named("site-nights").with(period).with("cohorts", call.cohorts(period.cohort())),
        SiteNight.class,
        night -> key(night.night(), night.cohort(), night.site()));
  }

  private static Paging.Key key(LocalDate night, String cohort, String site) {
    return new Paging.Key(
        1000 * ChronoUnit.DAYS.between(DAY_ZERO, night) + cohort.codePointCount(0, cohort.length()),
        cohort + site);
  }
}
