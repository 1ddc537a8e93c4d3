package org.apneastream.recordings.signals;

import java.math.BigDecimal;
import java.nio.file.Path;
import org.apneastream.recordings.Recording;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.schemas.PayloadRules;

/**
 * A signal that has been found fit for its use.
 *
 * @param factor turns an ECG's values into µV, and SpO2's into percent
 */
public record Lead(Signal signal, double factor) {
  static Lead open(Path file, Kind kind, Channel channel) throws BadFileException {
    Signal signal = channel.opener().open();
    if (signal.endMillis() > Recording.LONGEST.toMillis()) {
      throw new BadFileException(file, "it lasts over " + Recording.LONGEST.toDays() + " days");
    }
    double least =
        switch (kind) {
          case ECG -> PayloadRules.LEAST_ECG_HERTZ;
          case FLOW -> PayloadRules.LEAST_FLOW_HERTZ;
          case SPO2 -> 0.1;
        };
    if (!(signal.hertz() >= least && signal.hertz() <= PayloadRules.MOST_ECG_HERTZ)) {
      throw new BadFileException(
          file,
          "%s has %s samples a second; %s takes %s to %s"
              .formatted(
                  BadFileException.quote(channel.name()),
                  (float) signal.hertz(),
                  kind.words(),
                  BigDecimal.valueOf(least).stripTrailingZeros().toPlainString(),
                  PayloadRules.MOST_ECG_HERTZ));
    }
    if (kind != Kind.ECG) {
      return new Lead(signal, kind == Kind.SPO2 && Spread.of(signal).high() <= 1 ? 100 : 1);
    }
    Lead lead =
        new Lead(
            signal,
            channel.microvolts().isPresent()
                ? channel.microvolts().getAsDouble()
                : likeliestMicrovolts(signal));
    double microvolts = lead.factor * lead.scale().step();
    if (!(microvolts >= PayloadRules.LEAST_MICROVOLTS_PER_UNIT
        && microvolts <= PayloadRules.MOST_MICROVOLTS_PER_UNIT)) {
      throw new BadFileException(
          file, "the gain makes a unit %s µV, which is no ECG's".formatted(microvolts));
    }
    return lead;
  }

  /** Of V, mV and µV, the unit that brings the signal's range nearest to a millivolt. */
  private static double likeliestMicrovolts(Signal signal) throws BadFileException {
    Spread spread = Spread.of(signal);
    double range = spread.high() - spread.low();
    return spread.isFlat() || range > 40 ? 1 : range > 0.04 ? 1e3 : 1e6;
  }

  Signal.Scale scale() throws BadFileException {
    Signal.Scale own = signal.scale();
    return own == null ? Spread.of(signal).scale() : own;
  }
}
