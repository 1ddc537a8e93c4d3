package org.apneastream.recordings.signals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.files.BadFileException;

/** Finds the ECG, the airflow and the SpO2 among a file's signals. */
public final class Channels {
  private static final Pattern NAMELESS =
      Pattern.compile("(?i)|(RECORD .*, )?(SIG|SIGNAL|CH|CHANNEL|COL) ?\\d+(,.*)?");
  private static final int MOST_LISTED = 12;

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
    return new Channels(file, channels).choose(options);
  }

  private Map<Kind, Lead> choose(ReadOptions options) throws BadFileException {
    Map<Kind, Channel> named = new EnumMap<>(Kind.class);
    if (options.channel() != null) {
      Channel channel = named(options.channel(), Kind.ECG);
      named.put(isFlow(channel) ? Kind.FLOW : Kind.ECG, channel);
    }
    if (options.flow() != null) {
      named.put(Kind.FLOW, named(options.flow(), Kind.FLOW));
    }
    Map<Kind, Lead> leads = new EnumMap<>(Kind.class);
    List<BadFileException> faults = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      if (named.containsKey(kind)) {
        leads.put(kind, Lead.open(file, kind, named.get(kind)));
      } else if (kind == Kind.SPO2 && options.spo2() != null) {
        leads.put(kind, Lead.open(file, kind, named(options.spo2(), kind)));
      } else if (kind == Kind.SPO2 || named.isEmpty()) {
        best(kind, faults).ifPresent(lead -> leads.put(kind, lead));
      }
    }
    if (!faults.isEmpty() && !leads.containsKey(Kind.ECG) && !leads.containsKey(Kind.FLOW)) {
      throw faults.get(0);
    }
    if (leads.isEmpty()) {
      throw missing("ECG", Kind.ECG);
    }
    faults.forEach(
        fault -> options.warnings().accept(fault.getMessage() + ". That channel is left out"));
    return leads;
  }

  /** A sleep lab's montage often has channels with nothing plugged in, so a flat one comes last. */
  private Optional<Lead> best(Kind kind, List<BadFileException> faults) {
    List<Channel> candidates =
        channels.stream()
            .filter(channel -> rank(kind, channel) >= 0)
            .sorted(Comparator.comparingInt(channel -> rank(kind, channel)))
            .limit(MOST_LISTED)
            .toList();
    Lead flat = null;
    BadFileException first = null;
    for (Channel channel : candidates) {
      try {
        Lead lead = Lead.open(file, kind, channel);
        if (candidates.size() == 1 || !Spread.of(lead.signal()).isFlat()) {
          return Optional.of(lead);
        }
        flat = flat == null ? lead : flat;
      } catch (BadFileException e) {
        first = first == null ? e : first;
      }
    }
    if (flat == null && first != null) {
      faults.add(first);
    }
    return Optional.ofNullable(flat);
  }

  /** A signal without a name is taken for an ECG if it is a voltage. */
  private static int rank(Kind kind, Channel channel) {
    return kind == Kind.ECG
            && NAMELESS.matcher(channel.name()).matches()
            && channel.microvolts().isPresent()
        ? Integer.MAX_VALUE
        : kind.rank(channel.name());
  }

  private static boolean isFlow(Channel channel) {
    return Kind.ECG.rank(channel.name()) < 0
        && (Kind.FLOW.rank(channel.name()) >= 0 || channel.unit().matches("(?i)m?l/(s|m).*"));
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
        .orElseThrow(() -> missing("channel " + BadFileException.quote(name), kind));
  }

  private BadFileException missing(String what, Kind kind) {
    return BadFileException.lackingChannel(
        file,
        "no %s among %s; name the channel with %s"
            .formatted(
                what,
                channels.stream()
                    .map(Channel::name)
                    .limit(MOST_LISTED)
                    .map(BadFileException::quote)
                    .collect(
                        Collectors.joining(
                            ", ", "", channels.size() > MOST_LISTED ? " and more" : "")),
                kind == Kind.ECG ? "--channel, or airflow with --flow" : kind.option()));
  }
}
