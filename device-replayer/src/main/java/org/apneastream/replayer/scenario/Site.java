package org.apneastream.replayer.scenario;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Pattern;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.schemas.Rules;

/** Where some of a fleet's patients live. */
public record Site(String name, ZoneId zone) {
  private static final int MOST_SITES = 1000;

  /** Reads {@code name:zone, name:zone}. Throws an {@link IllegalArgumentException}. */
  static List<Site> parseAll(String text) {
    List<Site> sites =
        Pattern.compile("[,;]").splitAsStream(text).limit(MOST_SITES + 1).map(Site::parse).toList();
    if (sites.isEmpty() || sites.size() > MOST_SITES) {
      throw new IllegalArgumentException("sites must list 1 to " + MOST_SITES + " sites");
    }
    return sites;
  }

  private static Site parse(String text) {
    String[] parts = text.split(":", 2);
    String fault =
        "sites has "
            + BadFileException.quote(text.strip())
            + "; expected a name and a time zone, such as lausanne:Europe/Zurich";
    if (parts.length < 2 || !Rules.isId(parts[0].strip())) {
      throw new IllegalArgumentException(fault);
    }
    try {
      return new Site(parts[0].strip(), ZoneId.of(parts[1].strip()));
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(fault, e);
    }
  }
}
