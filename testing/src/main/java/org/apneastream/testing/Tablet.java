package org.apneastream.testing;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.assertj.core.api.Assertions;

/** A page of the console at a tablet's width. Closing it fails if one of its scripts has failed. */
public final class Tablet implements AutoCloseable {
  private static final int WIDTH_PIXELS = 768;
  private static final int MOST_TABS = 120;

  private final List<String> complaints = new ArrayList<>();
  private final Page page;

  public Tablet(Chromium chromium) {
    page = chromium.newPage();
    page.setViewportSize(WIDTH_PIXELS, 1024);
    page.onPageError(complaints::add);
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")
              || message.text().contains("Trusted")) {
            complaints.add(message.text());
          }
        });
  }

  public Page page() {
    return page;
  }

  /** Asks for a page, and fills in the form that stands before it. */
  public void signIn(String url, String name, String password) {
    page.navigate(url);
    page.locator("[name=name]").fill(name);
    page.keyboard().press("Tab");
    page.keyboard().type(password + "\n");
    page.waitForURL(url);
  }

  /** Reaches the control by the Tab key alone. */
  public void tabTo(Locator control) {
    assertThat(control).isVisible();
    for (int i = 0;
        i < MOST_TABS
            && !Objects.equals(control.evaluate("it => it === document.activeElement"), true);
        i++) {
      page.keyboard().press("Tab");
    }
    assertThat(control).isFocused();
  }

  public void enter(Locator control) {
    tabTo(control);
    page.keyboard().press("Enter");
  }

  @Override
  public void close() {
    page.close();
    Assertions.assertThat(complaints).isEmpty();
  }
}
