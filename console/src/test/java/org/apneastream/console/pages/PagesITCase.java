package org.apneastream.console.pages;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.LoadState;
import java.util.Map;
import org.apneastream.console.fixture.Clinic;
import org.apneastream.console.fixture.ConsoleFixture;
import org.apneastream.console.fixture.Row;
import org.apneastream.testing.Api;
import org.apneastream.testing.Tablet;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The pages in Chromium, at a tablet's width. */
class PagesITCase extends ConsoleFixture {
  private Tablet tablet;
  private Page page;

  @BeforeEach
  void signIn() throws Exception {
    tablet = newTablet();
    page = tablet.page();
    Clinic.fill(database);
    admin.addAccount("<u>Dr O'Hara", "admin", PASSWORD);
    tablet.signIn(nobody.url() + "/fleet", "<u>Dr O'Hara", PASSWORD);
    assertThat(page.locator("h1")).hasText("Fleet");
  }

  @Test
  void aDecisionTakesAPatientOffTheWorklistWithItsNote() throws Exception {
    page.navigate(nobody.url() + "/?cohort=east");
    tablet.enter(page.getByLabel("Decide: =1+1"));
    page.getByLabel("Note").fill("<script>seen</script>");
    tablet.enter(page.getByText("Save"));
    assertThat(page.locator("#patients a")).hasCount(Clinic.NAMES.size() - 1);

    page.locator("#filters [name=decision]").selectOption("referred");
    page.getByText("=1+1").click();
    assertThat(page.locator("#markers")).containsText("Referred<script>seen</script>");
  }

  @Test
  void theCohortPageShowsACalendarMonthForAllSites() throws Exception {
    page.navigate(nobody.url() + "/cohort");
    assertThat(page.locator("#chart")).containsText("All sites");

    page.navigate(nobody.url() + "/cohort?period=2024-02");
    assertThat(page.locator("#chart")).hasText("No nights in this period.");
    assertThat(page.getByText("Export trend"))
        .hasAttribute("href", "/api/v1/exports/trend.csv?from=2024-02-01&to=2024-02-29");
  }

  @Test
  void everyPageFitsKeepsNamesAsTextAndPutsStatesInWords() throws Exception {
    String awkward = Clinic.NAMES.get(3);
    database.insert(Row.alert("<b>", "east").with("device", "<i>"));
    Map<String, String> shown =
        Map.of(
            "/",
            "<b>",
            "/fleet",
            "<b>",
            "/cohort",
            Clinic.SITE,
            "/alerts",
            "Acknowledge",
            "/access",
            "GET /api",
            "/account",
            "all cohorts",
            "/" + Api.patient(awkward),
            "valid nights",
            "/" + Api.patient(awkward) + "/nights/" + Clinic.FIRST_NIGHT,
            "Skip");
    for (var expected : shown.entrySet()) {
      page.navigate(nobody.url() + expected.getKey());
      page.waitForLoadState(LoadState.NETWORKIDLE);
      assertThat(page.locator("main")).containsText(expected.getValue());
      assertThat(page.locator("header")).containsText("<u>Dr O'Hara");
      assertThat(
              page.locator(
                  "i, u, a b, .badge:empty, .banner:not(:empty), label:not(:has(input, select))"))
          .hasCount(0);
      Assertions.assertThat(
              page.evaluate(
                  "[document.documentElement, ...document.querySelectorAll('.card')].every(it => it.scrollWidth <= it.clientWidth)"))
          .as(expected.getKey())
          .isEqualTo(true);
    }
  }
}
