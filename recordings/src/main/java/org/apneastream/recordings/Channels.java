package org.apneastream.recordings;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apneastream.recordings.files.BadFileException;
import org.jspecify.annotations.Nullable;

/** Finds the ECG among a file's signals. */
public final class Channels {
  /** The best first: lead II has the clearest beats. */
  private static final List<Pattern> ECG_NAMES =
      Stream.of(
              "(E[CK]G|LEAD)?[ _-]*(ML)?II",
              ".*E[CK]G.*",
              "(LEAD)?[ _-]*((ML)?I{1,3}|AV[RLF]|M?V\\d?|MCL\\d?|C[CMS]\\d|D[123])",
              "|(RECORD .*, )?(SIG|SIGNAL|CH|CHANNEL|COL) ?\\d+")
          .map(name -> Pattern.compile(name, Pattern.CASE_INSENSITIVE))
          .toList();

  private static final int MOST_LISTED = 12;

  /** Signals that are derived from an ECG, and often name it. */
  private static final Pattern DERIVED = Pattern.compile("(?i)resp|edr|rate|\\b(hr|rr|ibi)\\b");

  /** One of a file's signals. */
  public record Channel(String name, String unit) {}

  private Channels() {}

  /** Empty for a unit that is no voltage. */
  public static OptionalDouble microvoltsIn(String unit) {
    return switch (unit.strip().toLowerCase(Locale.ROOT)) {
      case "v" -> OptionalDouble.of(1e6);
      case "mv" -> OptionalDouble.of(1e3);
      case "uv", "µv", "μv" -> OptionalDouble.of(1);
      case "nv" -> OptionalDouble.of(1e-3);
      default -> OptionalDouble.empty();
    };
  }

  /** A signal that is named as an ECG may have any unit; one without a name needs a voltage. */
  private static Predicate<Channel> likeEcg(Pattern name) {
    return channel ->
        name.matcher(channel.name).matches()
            && !DERIVED.matcher(channel.name).find()
            && (!name.matcher("").matches() || microvoltsIn(channel.unit).isPresent());
  }

  /** The index of the chosen signal, or else of the likeliest ECG. */
  public static int ecg(Path file, List<Channel> channels, @Nullable String chosen)
      throws BadFileException {
    List<Predicate<Channel>> tests =
        chosen == null
            ? ECG_NAMES.stream().map(Channels::likeEcg).toList()
            : List.of(
                channel -> channel.name.equals(chosen),
                channel -> channel.name.equalsIgnoreCase(chosen.strip()));
    for (Predicate<Channel> test : tests) {
      for (int i = 0; i < channels.size(); i++) {
        if (test.test(channels.get(i))) {
          return i;
        }
      }
    }
    if (chosen != null
        && chosen.matches("[1-9]\\d{0,4}")
        && Integer.parseInt(chosen) <= channels.size()) {
      return Integer.parseInt(chosen) - 1;
    }
    throw new BadFileException(
        file,
        "no %s among %s; name the channel with --channel"
            .formatted(
                chosen == null ? "ECG" : "channel " + BadFileException.quote(chosen),
                channels.stream()
                    .map(Channel::name)
                    .limit(MOST_LISTED)
                    .map(BadFileException::quote)
                    .collect(
                        Collectors.joining(
                            ", ", "", channels.size() > MOST_LISTED ? " and more" : ""))));
  }
}
