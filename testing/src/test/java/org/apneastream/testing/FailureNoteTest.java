package org.apneastream.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opentest4j.TestAbortedException;

class FailureNoteTest {
  @Test
  void aLongFailureKeepsItsEndsAndSaysHowToRepeatIt() {
    String megabytes = "first" + "x".repeat(9_000_000) + "last";

    Throwable noted =
        FailureNote.noted(new IllegalStateException(megabytes, new AssertionError(megabytes)));

    StringWriter printed = new StringWriter();
    noted.printStackTrace(new PrintWriter(printed));
    assertThat(printed.toString().length()).isLessThan(40_000);
    assertThat(noted.getMessage())
        .startsWith("java.lang.IllegalStateException: first")
        .contains("last\nTo repeat its fleets, add -Dclock=" + FleetClock.NOW + " -Dseed=");
  }

  @Test
  void aSkipStaysASkip() {
    assertThat(FailureNote.noted(new TestAbortedException()))
        .isInstanceOf(TestAbortedException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "2026-03-01T18:41:00Z, 2026-03-01T18:41:00Z",
    "03:00, 2026-03-14T03:00:00Z",
    "18:41, 2026-03-13T18:41:00Z",
    ", 2026-03-14T09:30:00Z"
  })
  void theClockIsAnInstantOrTheLatestSuchTimeOfDay(String given, Instant expected) {
    assertThat(FleetClock.parse(given, Instant.parse("2026-03-14T09:30:00.25Z")))
        .isEqualTo(expected);
  }
}
