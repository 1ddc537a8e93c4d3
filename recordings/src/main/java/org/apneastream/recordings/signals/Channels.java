package org.apneastream.recordings.signals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apneastream.recordings.Contents;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.internal.Quantity;
import org.apneastream.signal.stages.FlowSensor;

/** Finds the ECG, the airflow and the SpO2 among a file's signals. */
public final class Channels {
  private static final int MOST_LISTED = 12;

  private record Opened(Candidate candidate, Lead lead) {}

  private final Path file;
  private final List<Channel> channels;

  private Channels(Path file, List<Channel> channels) {
    this.file = file;
    this.channels = channels;
  }

  /**
   * The signals that can be used: possibly SpO2 alone, but not none. The ECG's unit is µV. Naming
   * the ECG passes over the airflow, and the other way round, unless both are named.
   */
  public static Map<Kind, Lead> choose(Path file, List<Channel> channels, ReadOptions options)
      throws BadFileException {
    return contents(file, Start.UNKNOWN, channels, options).leads();
  }

  /** The same, with what the channels say of the airflow's sensor and of therapy. */
  public static Contents contents(
      Path file, Start start, List<Channel> channels, ReadOptions options) throws BadFileException {
    Map<Kind, Opened> chosen = new Channels(file, channels).choose(options);
    Map<Kind, Lead> leads = new EnumMap<>(Kind.class);
    chosen.forEach((kind, opened) -> leads.put(kind, opened.lead));
    Opened flow = chosen.get(Kind.FLOW);
    return new Contents(
        start,
        null,
        leads,
        flow == null ? FlowSensor.FLOW : flow.candidate.label().sensor(),
        Treatment.showsIn(channels));
  }

  private Map<Kind, Opened> choose(ReadOptions options) throws BadFileException {
    Map<Kind, Channel> named = new EnumMap<>(Kind.class);
    if (options.channel() != null) {
      Channel channel = named(options.channel(), Kind.ECG);
      named.put(isFlow(channel) ? Kind.FLOW : Kind.ECG, channel);
    }
    if (options.flow() != null) {
      named.put(Kind.FLOW, named(options.flow(), Kind.FLOW));
    }
    boolean searching = named.isEmpty();
    if (options.spo2() != null) {
      named.put(Kind.SPO2, named(options.spo2(), Kind.SPO2));
    }
    Map<Kind, Opened> chosen = new EnumMap<>(Kind.class);
    List<BadFileException> faults = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      if (named.containsKey(kind)) {
        Candidate candidate = new Candidate(kind, named.get(kind));
        chosen.put(kind, new Opened(candidate, candidate.open(file)));
      } else if (kind == Kind.SPO2 || searching) {
        best(kind, faults).ifPresent(opened -> chosen.put(kind, opened));
      }
    }
    if (!chosen.containsKey(Kind.ECG) && !chosen.containsKey(Kind.FLOW)) {
      if (!faults.isEmpty()) {
        throw faults.get(0);
      }
      Optional<String> advice = advice(Kind.ECG).or(() -> advice(Kind.FLOW));
      if (chosen.isEmpty() || advice.isPresent()) {
        throw BadFileException.lackingChannel(
            file,
            "no ECG among %s, nor airflow; %s".formatted(names(), advice.orElseGet(this::remedy)));
      }
    }
    faults.forEach(
        fault -> options.warnings().accept(fault.getMessage() + ". That channel is left out"));
    return chosen;
  }

  private Optional<Opened> best(Kind kind, List<BadFileException> faults) throws BadFileException {
    List<Candidate> candidates =
        channels.stream()
            .map(channel -> new Candidate(kind, channel))
            .filter(candidate -> candidate.rank() >= 0)
            .sorted(Comparator.comparingInt(Candidate::rank))
            .limit(MOST_LISTED)
            .toList();
    // A sleep lab's montage often has channels with nothing plugged in, so a flat one comes last.
    List<Opened> moving = new ArrayList<>();
    Opened flat = null;
    BadFileException first = null;
    for (Candidate candidate : candidates) {
      try {
        Opened opened = new Opened(candidate, candidate.open(file));
        if (candidates.size() > 1 && Spread.of(opened.lead.signal()).isFlat()) {
          flat = flat == null ? opened : flat;
        } else if (kind == Kind.FLOW && candidates.size() > 1) {
          moving.add(opened);
        } else {
          return Optional.of(opened);
        }
      } catch (BadFileException e) {
        first = first == null && !e.lacksChannel() ? e : first;
        if (flat == null && e.lacksChannel()) {
          flat = candidate.openIfSilent(file).map(lead -> new Opened(candidate, lead)).orElse(null);
        }
      }
    }
    if (!moving.isEmpty()) {
      return Optional.of(firstAlive(moving));
    }
    if (flat == null && first != null) {
      faults.add(first);
    }
    return Optional.ofNullable(flat);
  }

  /** The first that shows breathing for at least half as long as any. */
  private static Opened firstAlive(List<Opened> flows) throws BadFileException {
    double[] shares = new double[flows.size()];
    double most = 0;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = Excerpts.share(Kind.FLOW, flows.get(i).lead.signal());
      most = Math.max(most, shares[i]);
    }
    int first = 0;
    while (shares[first] < most / 2) {
      first++;
    }
    return flows.get(first);
  }

  private static boolean isFlow(Channel channel) {
    return Kind.ECG.rank(channel.name()) < 0 && new Candidate(Kind.FLOW, channel).rank() >= 0;
  }

  private Channel named(String name, Kind kind) throws BadFileException {
    return channels.stream()
        .filter(channel -> channel.name().equals(name))
        .findFirst()
        .or(
            () ->
                channels.stream()
                    .filter(channel -> channel.name().equalsIgnoreCase(name.strip()))
                    .findFirst())
        .or(
            () ->
                name.matches("[1-9]\\d{0,4}")
                    ? channels.stream().skip(Integer.parseInt(name) - 1L).findFirst()
                    : Optional.empty())
        .orElseThrow(
            () ->
                BadFileException.lackingChannel(
                    file,
                    "no channel %s among %s; give one of these, or leave out %s"
                        .formatted(BadFileException.quote(name), names(), kind.option())));
  }

  /** Names a channel only after trying it, so that the advice works. */
  private Optional<String> advice(Kind kind) {
    return channels.stream()
        .map(channel -> new Candidate(kind, channel))
        .filter(candidate -> !candidate.isCalledOtherwise())
        .sorted(Comparator.comparing(candidate -> candidate.quantity() != Quantity.UNSAID))
        .limit(MOST_LISTED)
        .filter(this::wouldServe)
        .findFirst()
        .map(
            candidate ->
                "if %s is %s, name it with %s"
                    .formatted(
                        BadFileException.quote(nameOf(candidate.channel())),
                        kind.words(),
                        kind.option()));
  }

  private boolean wouldServe(Candidate candidate) {
    try {
      return Excerpts.share(candidate.kind(), candidate.open(file).signal()) > 0;
    } catch (BadFileException e) {
      return false;
    }
  }

  private String remedy() {
    return channels.stream()
            .anyMatch(channel -> Quantity.of(channel.name(), channel.unit()) == Quantity.PULSE_RATE)
        ? "of the heart it holds " + Quantity.ONLY_PULSE_RATES
        : "none of them looks like one, and other signals cannot be screened";
  }

  /** Its number, if its name would not find it. */
  private String nameOf(Channel channel) {
    return channel.name().isBlank()
            || channels.stream().filter(other -> other.name().equals(channel.name())).count() > 1
        ? Integer.toString(channels.indexOf(channel) + 1)
        : channel.name();
  }

  private String names() {
    return channels.stream()
        .limit(MOST_LISTED)
        .map(
            channel ->
                BadFileException.quote(channel.name())
                    + (channel.name().matches("\\w{0,3}") && !channel.description().isEmpty()
                        ? " (" + BadFileException.quote(channel.description()) + ")"
                        : ""))
        .collect(Collectors.joining(", ", "", channels.size() > MOST_LISTED ? " and more" : ""));
  }
}
