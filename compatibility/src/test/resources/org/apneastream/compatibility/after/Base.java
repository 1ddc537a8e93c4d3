package example.internal;

import java.util.List;

public abstract class Base<T> {
  public final void open() {}

  public final void process(List<T> element) {}

  protected abstract void work();
}
