package org.apneastream.recordings;

import java.nio.file.Path;
import java.util.List;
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

  private Channels() {}

  /** The index of the chosen signal, or else of the likeliest ECG. */
  public static int ecg(Path file, List<String> names, @Nullable String chosen)
      throws BadFileException {
    List<Predicate<String>> tests =
        chosen == null
            ? ECG_NAMES.stream().map(Pattern::asMatchPredicate).toList()
            : List.of(chosen::equals, chosen.strip()::equalsIgnoreCase);
    for (Predicate<String> test : tests) {
      for (int i = 0; i < names.size(); i++) {
        if (test.test(names.get(i))) {
          return i;
        }
      }
    }
    if (chosen != null
        && chosen.matches("[1-9]\\d{0,4}")
        && Integer.parseInt(chosen) <= names.size()) {
      return Integer.parseInt(chosen) - 1;
    }
    throw new BadFileException(
        file,
        "no %s among %s; name the channel with --channel"
            .formatted(
                chosen == null ? "ECG" : "channel " + BadFileException.quote(chosen),
                names.stream()
                    .limit(MOST_LISTED)
                    .map(BadFileException::quote)
                    .collect(
                        Collectors.joining(
                            ", ", "", names.size() > MOST_LISTED ? " and more" : ""))));
  }
}
