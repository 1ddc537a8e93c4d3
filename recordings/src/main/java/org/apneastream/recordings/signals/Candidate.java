package org.apneastream.recordings.signals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.internal.FlowLabel;
import org.apneastream.recordings.internal.Quantity;
import org.apneastream.recordings.internal.Units;
import org.apneastream.signal.ecg.BeatDetector;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;

/** A channel, as it might serve for one kind of signal. */
record Candidate(Kind kind, Channel channel) {
  private static final Pattern NAMELESS =
      Pattern.compile("(?i)|(RECORD .*, )?(SIG|SIGNAL|CH|CHANNEL|COL) ?\\d+(,.*)?");

  /** After the usual names. */
  private static final int HINTED = 9;

  /** From 0 for the best; -1 if nothing in the file suggests this use. */
  int rank() {
    int byName = kind.rank(channel.name());
    int rank = byName >= 0 ? byName : !isCalledOtherwise() && isHinted() ? HINTED : -1;
    return kind == Kind.FLOW && rank >= 0 ? (HINTED + 1) * label().rank() + rank : rank;
  }

  FlowLabel label() {
    return new FlowLabel(channel.name(), channel.unit(), channel.description());
  }

  private boolean isHinted() {
    return switch (kind) {
      case ECG ->
          quantity() == Quantity.UNSAID
              && (kind.rank(channel.description()) >= 0
                  || (NAMELESS.matcher(channel.name()).matches()
                      && channel.microvolts().isPresent()));
      case FLOW ->
          quantity() == Quantity.UNSAID
              && (label().suggestsAirflow()
                  || (channel.name().equalsIgnoreCase("Pressure")
                      && Units.isPressure(channel.unit())));
      case SPO2 -> false;
    };
  }

  Quantity quantity() {
    Quantity named = Quantity.of(channel.name(), channel.unit());
    return named == Quantity.UNSAID && kind.rank(channel.description()) < 0
        ? Quantity.of(channel.description(), "")
        : named;
  }

  /** Whether the file says that it is another signal. */
  boolean isCalledOtherwise() {
    Quantity quantity = quantity();
    return kind.rank(channel.name()) < 0
        && (Stream.of(Kind.values()).anyMatch(other -> other.rank(channel.name()) >= 0)
            || !(quantity == Quantity.UNSAID || quantity == Quantity.ELECTRODES));
  }

  /** Where its name leaves a doubt, its samples must look the part, even if the user named it. */
  Lead open(Path file) throws BadFileException {
    if (kind != Kind.SPO2 && isCalledOtherwise()) {
      throw unlike(
          file,
          quantity() == Quantity.PULSE_RATE
              ? "holds " + Quantity.ONLY_PULSE_RATES
              : "is another signal than %s, by what the file calls it".formatted(kind.words()));
    }
    Lead lead = Lead.open(file, kind, channel);
    if (kind != Kind.SPO2 && !isNamedBeyondDoubt() && !looksThePart(lead.signal())) {
      throw unlike(
          file,
          "does not look like %s at %s samples a second"
              .formatted(kind.words(), (float) lead.signal().hertz()));
    }
    return lead;
  }

  /**
   * A voltage that may be an ECG, but has next to no beats, as with loose electrodes. It can give
   * no result, so it is no reason to refuse its file.
   */
  Optional<Lead> openIfSilent(Path file) throws BadFileException {
    if (kind != Kind.ECG || rank() != HINTED || channel.microvolts().isEmpty()) {
      return Optional.empty();
    }
    Lead lead = Lead.open(file, kind, channel);
    BeatDetector detector = new BeatDetector();
    List<Beats> found = new ArrayList<>();
    SignalTrace.ecg(lead).forEachSpan(span -> detector.accept(span, found));
    return found.stream().mapToLong(Beats::count).sum()
            <= lead.signal().endMillis() / Minutes.MILLIS
        ? Optional.of(lead)
        : Optional.empty();
  }

  /** "V1" and "I" are leads, but tables use them for any column. */
  private boolean isNamedBeyondDoubt() {
    return kind.rank(channel.name()) >= 0
        && (kind != Kind.ECG
            || channel.microvolts().isPresent()
            || channel.name().matches("(?i).*(E[CK]G|LEAD|II).*"));
  }

  private boolean looksThePart(Signal signal) throws BadFileException {
    if (kind == Kind.FLOW) {
      // A pulse rate and a mask's pressure both swing with each breath, but not about zero.
      Spread spread = Spread.of(signal);
      if ((signal.hertz() <= 4 && spread.low() >= 25 && spread.high() <= 250)
          || (Units.isPressure(channel.unit()) && Excerpts.holdsPressure(signal))) {
        return false;
      }
    }
    return Excerpts.couldBe(kind, signal);
  }

  private BadFileException unlike(Path file, String fault) {
    return BadFileException.lackingChannel(
        file, BadFileException.quote(channel.name()) + " " + fault);
  }
}
