package org.apneastream.recordings.files;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the parts of a file's name stand for. */
public final class FileNames {
  /** A date and a time, in six groups. */
  public static final Pattern START =
      Pattern.compile(
          "(?<!\\d)(20\\d\\d)-?(\\d\\d)-?(\\d\\d)[ _T-]([01]\\d|2[0-3])[-.:_]?([0-5]\\d)[-.:_]?([0-5]\\d)(?!\\d)");

  /** The first group holds a number that names a person. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?i)((?:^|(?<!\\p{L})(?:patient|pat|pt|p|subject|subj|sub|s|participant|case|id|mrn)[\\W_]*)\\d+)|\\d+");

  /** An extension has a letter, so the dots of a date or a time stay in the name. */
  private static final Pattern EXTENSIONS =
      Pattern.compile("(?<=.)(\\.[A-Za-z][A-Za-z0-9]{0,5})+$");

  private FileNames() {}

  /** The file's name without its extensions. */
  public static String stem(Path file) {
    return EXTENSIONS.matcher(String.valueOf(file.getFileName())).replaceFirst("");
  }

  /**
   * The name without what may differ between the parts of one person's night: its start, or else
   * any number that seems to count parts.
   */
  public static String series(String name) {
    Matcher start = START.matcher(name);
    return start.find() ? start.replaceAll("") : NUMBER.matcher(name).replaceAll("$1");
  }
}
