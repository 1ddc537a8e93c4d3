package org.apneastream.cli.screen;

import java.util.Locale;
import java.util.function.Function;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.signal.nights.Ahi;
import org.apneastream.signal.nights.AhiEstimator;
import org.apneastream.signal.nights.NightSummary;
import org.apneastream.signal.nights.Severity;

/**
 * A night of a screened file.
 *
 * @param night its date, or its number from 1 if the file has no date
 */
record NightRow(String recording, String night, NightSummary summary) {
  NightRow plus(NightRow later, AhiEstimator estimator) {
    return new NightRow(recording, night, summary.plus(later.summary, estimator));
  }

  /** Empty for a night that is not valid. */
  String severity() {
    Severity severity = summary.severity();
    return severity == null ? "" : severity.name().toLowerCase(Locale.ROOT);
  }

  /** One of the AHI's figures; empty if nothing was scorable. */
  String ahi(Function<Ahi, Float> figure) {
    Ahi ahi = summary.ahi();
    return ahi == null ? "" : Terminal.decimal(figure.apply(ahi), 1);
  }
}
