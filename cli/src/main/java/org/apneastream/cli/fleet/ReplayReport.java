package org.apneastream.cli.fleet;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.Collectors;
import org.HdrHistogram.Histogram;
import org.apneastream.cli.terminal.Terminal;
import org.apneastream.replayer.Fleet;
import org.apneastream.replayer.Totals;
import org.apneastream.replayer.energy.Budget;

/** What a replay prints at its end. */
record ReplayReport(Fleet fleet, Totals totals, ReplayMeter meter) {
  void print(Terminal terminal) {
    double seconds = Math.max(1e-3, meter.took().toMillis() / 1000.0);
    line(
        terminal,
        "Sent",
        "%,d uploads, from %,d device-minutes",
        totals.sent(),
        totals.recorded().toMinutes());
    line(terminal, "Duplicated", "%,d of them, after a lost acknowledgement", totals.repeated());
    line(terminal, "Out of order", "%,d", totals.reordered());
    line(terminal, "Wrong clock", "%,d, which the job should reject", totals.misdated());
    line(
        terminal,
        "Lost on the device",
        "%,d: %,d to a full flash, %,d to resets",
        totals.overflowed() + totals.resets(),
        totals.overflowed(),
        totals.resets());
    line(terminal, "Radio", "%,d packets, %,d of them retries", totals.packets(), totals.retries());
    line(
        terminal,
        "Rate",
        "%,.0f uploads a second for %.1f s, %,.0f times real time",
        totals.sent() / seconds,
        seconds,
        meter.pace.simulated().toMillis() / 1000.0 / seconds);
    meter
        .untilVerified()
        .ifPresent(
            whole ->
                line(
                    terminal,
                    "End to end",
                    "%,.0f uploads a second; all were stored %.1f s after the last was sent",
                    totals.sent() * 1000.0 / whole.toMillis(),
                    whole.minus(meter.took()).toMillis() / 1000.0));
    line(
        terminal,
        "Lag",
        "%.1f s behind the pace at most; %.1f s held up by the broker",
        meter.pace.mostLag().toMillis() / 1000.0,
        meter.blocked().toMillis() / 1000.0);
    line(terminal, "Latency to broker", "%s", percentiles(meter.toBroker));
    line(
        terminal,
        "Latency to result",
        "%s",
        meter.toResult.getTotalCount() == 0
            ? "no new minutes were seen"
                + (meter.untilVerified().isPresent() ? "" : "; --verify waits for them")
            : percentiles(meter.toResult));
    Budget budget = totals.budget(fleet.firmware());
    line(
        terminal,
        "Mean current",
        "%.3f mA: %s",
        budget.milliamps(),
        budget.parts().stream()
            .filter(part -> part.duty() > 0)
            .map(part -> part.name() + " " + Terminal.decimal(part.meanMilliamps(), 3))
            .collect(Collectors.joining(", ")));
    DoubleSummaryStatistics days = totals.lifeDays();
    line(
        terminal,
        "Battery life",
        "%.1f days of wear, from %.1f to %.1f; %,d ran flat, %,d recharged in time",
        days.getAverage(),
        days.getMin(),
        days.getMax(),
        totals.deaths(),
        totals.recharges());
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private static void line(Terminal terminal, String name, String format, Object... figures) {
    terminal.print("%-19s %s".formatted(name, String.format(Locale.ROOT, format, figures)));
  }

  private static String percentiles(Histogram millis) {
    return String.format(
        Locale.ROOT,
        "p50 %,d ms, p95 %,d ms, p99 %,d ms, max %,d ms",
        millis.getValueAtPercentile(50),
        millis.getValueAtPercentile(95),
        millis.getValueAtPercentile(99),
        millis.getMaxValue());
  }
}
