package org.apneastream.recordings.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apneastream.recordings.Contents;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.internal.Quantity;
import org.apneastream.recordings.internal.Waveforms;
import org.apneastream.recordings.signals.Channel;
import org.apneastream.recordings.signals.Channels;
import org.apneastream.recordings.signals.Kind;
import org.apneastream.recordings.text.Reading.Support;
import org.apneastream.schemas.PayloadRules;
import org.jspecify.annotations.Nullable;

/** The way to read a table's columns as samples of signals. */
record SampleReadings(Evidence evidence, ReadOptions options) {
  /** A stated rate is nominal, and the first rows' stamps are rough. */
  private static final double RATE_TOLERANCE = 0.1;

  private static final String ANY_VALUES =
      "(?i)\\d*|values?|signal|samples?|voltage|amplitude|data|raw|[munµμ]?v";

  List<Reading> all() {
    if (evidence.values().isEmpty()) {
      return List.of();
    }
    double titled = evidence.titles().hertz();
    double stated = options.hertz() != null ? options.hertz() : titled;
    TimeAxis axis = axis(titled).orElse(null);
    if (axis != null && Math.abs(titled * axis.strideSeconds() - 1) > RATE_TOLERANCE) {
      if (options.hertz() == null && !Double.isNaN(axis.times().statedSeconds())) {
        return List.of(
            new Reading.RuledOut(
                support(titled, true),
                pulseOrOximetry()
                    .orElse(
                        "it could have %s samples a second, as a title says, or %s, as its times say; give the right one with --rate"
                            .formatted(
                                (float) titled, Math.round(100 / axis.strideSeconds()) / 100f))));
      }
      axis = Math.abs(stated * axis.strideSeconds() - 1) > RATE_TOLERANCE ? null : axis;
    }
    TimeAxis times = axis;
    double hertz = times == null ? stated : 1 / times.strideSeconds();
    Support support = support(hertz, times == null && stated > 0);
    if (evidence.values().stream().allMatch(SampleReadings::isOtherByItsTitles)) {
      return List.of(
          new Reading.RuledOut(
              support,
              "its titles or its name call it another signal than an ECG or airflow; if they are wrong, head the column ECG or Airflow"
                  + (evidence.values().stream().anyMatch(Column::hasTheSizeOfIntervals)
                      ? ", or RR for beat intervals"
                      : "")));
    }
    if (!(hertz > 0)) {
      return List.of(new Reading.RuledOut(support, withoutRate()));
    }
    if (support.compareTo(Support.SIGNAL_HEADING) < 0
        && hertz <= 4
        && evidence.values().stream().noneMatch(column -> column.is(Kind.SPO2))) {
      Optional<String> pulse = pulseOrOximetry();
      if (pulse.isPresent()) {
        return List.of(new Reading.RuledOut(support, pulse.get()));
      }
    }
    if (times == null
        && options.hertz() == null
        && evidence.rows().size() < Math.min(Evidence.MOST_ROWS, Waveforms.ECG_SECONDS * hertz)
        && evidence.values().size() == 1
        && !ifIntervals().isEmpty()) {
      return List.of(
          new Reading.RuledOut(
              support,
              "it could hold %s s of samples, at the rate in a title, which is too little to screen, or beat intervals%s"
                  .formatted((float) (evidence.rows().size() / hertz), ifIntervals())));
    }
    return List.of(
        new Reading.Possible(support, "samples", start -> read(start, times, stated, hertz)));
  }

  private Support support(double hertz, boolean rateIsStated) {
    boolean named =
        evidence.values().stream()
            .anyMatch(
                column ->
                    column.isNamed(options.flow())
                        || (column.isNamed(options.channel())
                            && isFast(hertz)
                            && column.quantity() != Quantity.INTERVALS));
    if (named) {
      return Support.USER;
    }
    if (evidence.values().stream().anyMatch(Column::isEcgOrAirflow)) {
      return Support.SIGNAL_HEADING;
    }
    return rateIsStated && evidence.times().isEmpty() ? Support.TIMING : Support.NONE;
  }

  private static boolean isOtherByItsTitles(Column column) {
    return column.quantity() == Quantity.OTHER
        && !column.isEcgOrAirflow()
        && Quantity.of(column.name() + " " + column.heading().sensor(), column.unit())
            == Quantity.UNSAID;
  }

  private static boolean isFast(double hertz) {
    return hertz >= 0.95 * PayloadRules.LEAST_ECG_HERTZ;
  }

  /**
   * The evenest times are the sensor's own. Steps without a unit are seconds if they are under 1.
   */
  private Optional<TimeAxis> axis(double titledHertz) {
    return evidence.times().stream()
        .flatMap(
            times ->
                TimeAxis.fitting(
                    times, (1 - RATE_TOLERANCE) / titledHertz, (1 + RATE_TOLERANCE) / titledHertz)
                    .or(
                        () ->
                            TimeAxis.fitting(
                                times, 1e-5, Double.isNaN(times.statedSeconds()) ? 0.999 : 10))
                    .stream())
        .min(Comparator.comparingDouble(axis -> axis.usualPacketSeconds() / axis.strideSeconds()));
  }

  private String withoutRate() {
    List<Column> values = evidence.values();
    if (values.stream().anyMatch(Column::isEcgOrAirflow)) {
      return "its samples have no times; give their rate with --rate";
    }
    return pulseOrOximetry()
        .orElseGet(
            () ->
                values.stream().allMatch(column -> column.quantity() == Quantity.OTHER)
                    ? "no beat intervals, ECG or airflow among %s: the file calls them other signals, which cannot be screened"
                        .formatted(
                            String.join(
                                ", ", values.stream().limit(12).map(Column::quoted).toList()))
                    : "the values are no beat intervals, as far as the file shows; if they are samples, give their rate with --rate, and name the column with --channel for an ECG or --flow for airflow"
                        + ifIntervals());
  }

  private String ifIntervals() {
    return evidence.values().stream()
            .anyMatch(column -> column.isUnsaid() && column.hasTheSizeOfIntervals())
        ? "; " + IntervalReadings.HEAD_THEM
        : "";
  }

  private Optional<String> pulseOrOximetry() {
    List<Column> values = evidence.values();
    if (values.stream().anyMatch(Column::isEcgOrAirflow)) {
      return Optional.empty();
    }
    if (values.stream().anyMatch(column -> column.is(Kind.SPO2))) {
      return Optional.of(Quantity.ONLY_OXIMETRY);
    }
    if (values.stream().anyMatch(column -> column.quantity() == Quantity.PULSE_RATE)) {
      return Optional.of("of the heart it holds " + Quantity.ONLY_PULSE_RATES);
    }
    return values.stream()
            .allMatch(
                column -> column.isUnsaid() && column.isInRangeOfPulse() && !couldBeEcg(column))
        ? Optional.of(
            "the values' median is no beat interval in ms or in s; they seem to be "
                + Quantity.ONLY_PULSE_RATES)
        : Optional.empty();
  }

  /** At any usual rate. An 8-bit ECG has values in the range of a pulse. */
  private static boolean couldBeEcg(Column column) {
    double[] values = column.values();
    return DoubleStream.of(125, 250, 500)
        .filter(hertz -> values.length >= Waveforms.ECG_SECONDS * hertz)
        .anyMatch(
            hertz ->
                Waveforms.isEcg(
                    Arrays.copyOf(values, (int) (Waveforms.ECG_SECONDS * hertz)), hertz));
  }

  private Contents read(Start start, @Nullable TimeAxis axis, double stated, double hertz)
      throws BadFileException {
    List<Channel> channels = new ArrayList<>();
    for (Column column : evidence.values()) {
      String name =
          Stream.of(options.channel(), options.flow(), options.spo2())
              .filter(wanted -> wanted != null && wanted.equalsIgnoreCase(column.heading().text()))
              .findFirst()
              .orElse(column.name());
      // A lone, fast signal without a name is taken for an ECG if it looks like one.
      boolean nameless =
          evidence.values().size() == 1
              && isFast(hertz)
              && column.isUnsaid()
              && column.name().matches(ANY_VALUES)
              && options.flow() == null;
      channels.add(
          new Channel(
              name,
              column.unit(),
              () -> SpooledSignal.read(evidence, column, axis, stated, options),
              nameless ? "ECG" : column.heading().sensor()));
    }
    try {
      return Channels.contents(evidence.file(), start, channels, options);
    } catch (BadFileException e) {
      Column only = evidence.values().get(0);
      if (!e.lacksChannel()
          || channels.size() > 1
          || !channels.get(0).description().equals("ECG")) {
        throw e;
      }
      throw BadFileException.lackingChannel(
          evidence.file(),
          "at %s samples a second its values do not look like an ECG; if they are airflow, name %s with --flow%s"
              .formatted((float) hertz, only.quoted(), axis == null ? ifIntervals() : ""));
    }
  }
}
