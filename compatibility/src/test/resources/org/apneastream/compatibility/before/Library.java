package example;

import java.util.List;

/** A made-up release, for ClassBreaksTest. */
public final class Library {
  public sealed interface Closed {
    record Only() implements Closed {}
  }

  public sealed interface Ajar {
    non-sealed interface Door extends Ajar {}
  }

  public interface Open {}

  public interface ToBeSealed {}

  public static final class Operator {
    public void open() {}

    public void process(List<String> element) {}
  }

  public static class Changed {
    public void removed() {}

    public List<String> retyped() {
      return List.of();
    }

    public void throwing() {}
  }

  public static class Removed {}
}
