package org.apneastream.cli.terminal;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Prints lines and tables. Control characters in a name from a file cannot drive the terminal. */
public record Terminal(CommandSpec command) {
  public static final String ESTIMATE =
      "The AHI is an estimate from heartbeats or airflow, in events per scorable hour. This is screening, not diagnosis.";

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]");
  private static final Pattern FIGURE = Pattern.compile("[-+\\d.,%() ]*");

  /** A result, on standard output. */
  public void print(String line) {
    command.commandLine().getOut().println(CONTROL.matcher(line).replaceAll("?"));
  }

  /** Progress or a fault, on standard error. */
  public void note(String line) {
    command.commandLine().getErr().println(CONTROL.matcher(line).replaceAll("?"));
  }

  /** Aligns columns of figures to the right, and the others to the left. */
  public void table(List<String> header, List<List<String>> rows) {
    StringJoiner format = new StringJoiner("  ");
    for (int column = 0; column < header.size(); column++) {
      int width = header.get(column).length();
      boolean figures = true;
      for (List<String> row : rows) {
        width = Math.max(width, row.get(column).length());
        figures &= FIGURE.matcher(row.get(column)).matches();
      }
      format.add("%" + (figures ? "" : "-") + width + "s");
    }
    print(String.format(format.toString(), header.toArray()).stripTrailing());
    rows.forEach(row -> print(String.format(format.toString(), row.toArray()).stripTrailing()));
  }

  /** Throws, as wrong usage, unless the condition holds. */
  public void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new ParameterException(command.commandLine(), otherwise);
    }
  }

  /** Empty for null. */
  public static String decimal(@Nullable Number value, int places) {
    return value == null
        ? ""
        : String.format(Locale.ROOT, "%." + places + "f", value.doubleValue());
  }

  /** Such as "3.1-12.0"; empty for null. */
  public static String range(@Nullable Number low, @Nullable Number high) {
    return low == null ? "" : decimal(low, 1) + "-" + decimal(high, 1);
  }

  /** Such as "1 night" or "1,200 nights". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
