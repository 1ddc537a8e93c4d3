package org.apneastream.recordings.signals;

import java.util.Locale;
import java.util.OptionalDouble;
import org.apneastream.recordings.files.BadFileException;

/**
 * One of a file's signals, which is opened only if it is wanted.
 *
 * @param description what the file says of its sensor; often empty
 */
public record Channel(String name, String unit, Opener opener, String description) {
  public Channel(String name, String unit, Opener opener) {
    this(name, unit, opener, "");
  }

  /** Throws if the signal cannot be read. */
  public interface Opener {
    Signal open() throws BadFileException;
  }

  /** Empty for a unit that is no voltage. */
  public OptionalDouble microvolts() {
    return microvoltsIn(unit);
  }

  public static OptionalDouble microvoltsIn(String unit) {
    return switch (unit.strip().toLowerCase(Locale.ROOT).replaceFirst("olts?$", "")) {
      case "v" -> OptionalDouble.of(1e6);
      case "mv" -> OptionalDouble.of(1e3);
      case "uv", "µv", "μv" -> OptionalDouble.of(1);
      case "nv" -> OptionalDouble.of(1e-3);
      default -> OptionalDouble.empty();
    };
  }
}
