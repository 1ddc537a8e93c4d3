package org.apneastream.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.LoadState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apneastream.testing.Api;
import org.apneastream.testing.Chromium;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The pages in Chromium, at a tablet's width. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class PageChecks {
  private static final int TABLET_PIXELS = 768;

  private final Clinic clinic = ConsoleITCase.clinic;
  private final List<String> complaints = new ArrayList<>();
  private Chromium chromium;
  private Page page;

  @BeforeAll
  void signIn() throws Exception {
    chromium = new Chromium();
    PlaywrightAssertions.setDefaultAssertionTimeout((double) Installation.PATIENCE.toMillis());
    page = chromium.newPage();
    page.setViewportSize(TABLET_PIXELS, 1024);
    page.onPageError(complaints::add);
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")
              || message.text().contains("Trusted")) {
            complaints.add(message.text());
          }
        });
    clinic.account("<u>Dr O'Hara", "admin", Clinic.PASSWORD);

    page.navigate(clinic.up.url() + "/fleet");
    page.locator("[name=name]").fill("<u>Dr O'Hara");
    page.keyboard().press("Tab");
    page.keyboard().type(Clinic.PASSWORD + "\n");
    assertThat(page.locator("h1")).hasText("Fleet");
  }

  @AfterAll
  void close() {
    if (chromium != null) {
      chromium.close();
    }
  }

  @AfterEach
  void noScriptFailed() {
    Assertions.assertThat(complaints).isEmpty();
  }

  /** Reaches the control by the Tab key alone. */
  private void tabTo(Locator control) {
    assertThat(control).isVisible();
    for (int i = 0;
        i < 120 && !control.evaluate("it => it === document.activeElement").equals(true);
        i++) {
      page.keyboard().press("Tab");
    }
    assertThat(control).isFocused();
  }

  private void enter(Locator control) {
    tabTo(control);
    page.keyboard().press("Enter");
  }

  @Test
  void byKeyboardFromTheWorklistToAPersonalModel() throws Exception {
    page.navigate(clinic.up.url());
    tabTo(page.locator("[name=search]"));
    page.keyboard().type("o'n");
    assertThat(page.locator("#patients a")).hasText(new String[] {"O'Neil"});
    enter(page.locator("#patients a"));
    assertThat(page.locator("#model-state")).containsText("None yet");
    enter(page.locator("#nights a").last());

    assertThat(page.locator("#sheet [role=radiogroup]")).hasCount(30);
    tabTo(page.locator("#timeline"));
    String whole = picture();
    page.keyboard().press("ArrowRight");
    page.keyboard().press("+");
    assertThat(page.locator("#readout")).containsText("bpm");
    page.waitForCondition(() -> !picture().equals(whole));

    // From Skip, the arrow moves round to Apnea.
    tabTo(page.locator("#sheet input:checked").first());
    for (int row = 0; row < 30; row++) {
      page.keyboard().press("ArrowRight");
      page.keyboard().press("Tab");
      page.keyboard().press("Tab");
    }
    enter(page.getByText("Save scores"));
    assertThat(page.locator("#taught")).containsText("30 scored minutes");
    enter(page.getByText("See the personal model"));

    assertThat(page.locator("#model-state")).containsText("In use");
    assertThat(page.locator("#nights tbody td:nth-child(6)"))
        .hasText(new String[] {"Personal", "Personal", "Personal", "Population"});
  }

  private String picture() {
    return (String)
        page.locator("#timeline canvas").first().evaluate("canvas => canvas.toDataURL()");
  }

  @Test
  void aReferenceAhiMovesLaterNightsAndCanBeWithdrawn() throws Exception {
    String patient = Api.patient("<b>");
    double before = clinic.admin.get(patient + "/nights").at("/items/0/ahi").asDouble();
    page.navigate(clinic.up.url() + "/" + patient + "/nights/" + clinic.firstNight("<b>"));
    assertThat(page.locator("#taught")).containsText("no labels");
    page.locator("[name=ahi]").fill("99,5");
    page.keyboard().press("Enter");

    assertThat(page.locator("#taught")).containsText("A reference AHI of 99.5");
    await()
        .atMost(Installation.PATIENCE)
        .until(() -> clinic.admin.get(patient + "/nights").at("/items/0/ahi").asDouble() > before);
    page.locator("#withdraw").click();
    assertThat(page.locator("#taught")).containsText("no labels");
    await()
        .atMost(Installation.PATIENCE)
        .until(() -> clinic.admin.get(patient + "/nights").at("/items/0/ahi").asDouble() == before);
  }

  @Test
  void aDecisionTakesAPatientOffTheWorklistWithItsNote() throws Exception {
    page.navigate(clinic.up.url() + "/?cohort=east");
    enter(page.getByLabel("Decide: =1+1"));
    page.getByLabel("Note").fill("<script>seen</script>");
    enter(page.getByText("Save"));
    assertThat(page.locator("#patients a")).hasCount(Clinic.NAMES.size() - 1);

    page.locator("#filters [name=decision]").selectOption("referred");
    page.getByText("=1+1").click();
    assertThat(page.locator("#markers")).containsText("Referred<script>seen</script>");
  }

  @Test
  void theCohortPageShowsACalendarMonthForAllSites() throws Exception {
    page.navigate(clinic.up.url() + "/cohort");
    assertThat(page.locator("#chart")).containsText("All sites");

    page.navigate(clinic.up.url() + "/cohort?period=2024-02");
    assertThat(page.locator("#chart")).hasText("No nights in this period.");
    assertThat(page.getByText("Export trend"))
        .hasAttribute("href", "/api/v1/exports/trend.csv?from=2024-02-01&to=2024-02-29");
  }

  @Test
  void everyPageFitsKeepsNamesAsTextAndPutsStatesInWords() throws Exception {
    String awkward = Clinic.NAMES.get(3);
    clinic.execute(
        "INSERT INTO alerts (patient, cohort, device, kind, start, raised, detail) VALUES ('<b>', 'east', '<i>', 'apnea_run', now(), now(), '')");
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
            "/" + Api.patient(awkward) + "/nights/" + clinic.firstNight(awkward),
            "Skip");
    for (var expected : shown.entrySet()) {
      page.navigate(clinic.up.url() + expected.getKey());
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
