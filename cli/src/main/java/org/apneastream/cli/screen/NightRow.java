package org.apneastream.cli.screen;

import java.util.Locale;
import org.apneastream.signal.nights.NightSummary;
import org.apneastream.signal.nights.Severity;

/**
 * A night of a screened file.
 *
 * @param night its date, or its number from 1 if the file has no date
 */
record NightRow(String recording, String night, NightSummary summary) {
  NightRow plus(NightRow later) {
    return new NightRow(recording, night, summary.plus(later.summary));
  }

  /** Empty for a night that is not valid. */
  String severity() {
    Severity severity = summary.severity();
    return severity == null ? "" : severity.name().toLowerCase(Locale.ROOT);
  }
}
