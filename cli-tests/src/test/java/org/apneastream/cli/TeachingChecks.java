package org.apneastream.cli;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import org.apneastream.testing.Api;
import org.apneastream.testing.Chromium;
import org.apneastream.testing.Tablet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What a clinician teaches on a night's page, and the job's answer to it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class TeachingChecks {
  private final Clinic clinic = UpITCase.clinic;
  private Chromium chromium;
  private Tablet tablet;
  private Page page;

  @BeforeAll
  void signIn() throws Exception {
    chromium = new Chromium();
    tablet = new Tablet(chromium);
    page = tablet.page();
    clinic.admin.addAccount("teacher", "clinician", Clinic.PASSWORD);
    tablet.signIn(clinic.up.url() + "/fleet", "teacher", Clinic.PASSWORD);
  }

  @AfterAll
  void close() {
    try (Chromium browser = chromium) {
      if (tablet != null) {
        tablet.close();
      }
    }
  }

  @Test
  void byKeyboardFromTheWorklistToAPersonalModel() throws Exception {
    page.navigate(clinic.up.url());
    tablet.tabTo(page.locator("[name=search]"));
    page.keyboard().type("o'n");
    assertThat(page.locator("#patients a")).hasText(new String[] {"O'Neil"});
    tablet.enter(page.locator("#patients a"));
    assertThat(page.locator("#model-state")).containsText("None yet");
    tablet.enter(page.locator("#nights a").last());

    assertThat(page.locator("#sheet [role=radiogroup]")).hasCount(30);
    tablet.tabTo(page.locator("#timeline"));
    String whole = picture();
    page.keyboard().press("ArrowRight");
    page.keyboard().press("+");
    assertThat(page.locator("#readout")).containsText("bpm");
    page.waitForCondition(() -> !picture().equals(whole));

    // From Skip, the arrow moves round to Apnea.
    tablet.tabTo(page.locator("#sheet input:checked").first());
    for (int row = 0; row < 30; row++) {
      page.keyboard().press("ArrowRight");
      page.keyboard().press("Tab");
      page.keyboard().press("Tab");
    }
    tablet.enter(page.getByText("Save scores"));
    assertThat(page.locator("#taught")).containsText("30 scored minutes");
    tablet.enter(page.getByText("See the personal model"));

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
}
