package example;

import example.internal.Base;
import java.util.List;

/** The made-up release's successor. */
public final class Library {
  public sealed interface Closed {
    int added();

    record Only() implements Closed {
      public int added() {
        return 1;
      }
    }
  }

  public sealed interface Ajar {
    int added();

    non-sealed interface Door extends Ajar {}
  }

  public interface Open {
    int added();

    default void addedWithDefault() {}
  }

  public sealed interface ToBeSealed {
    record Only() implements ToBeSealed {}
  }

  public static final class Operator extends Base<String> {
    protected void work() {}
  }

  public static class Changed {
    public void added() {}

    public List<Integer> retyped() {
      return List.of();
    }

    public void throwing() throws Exception {}
  }

  public static class Added {}
}
