package org.apneastream.cli.terminal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns SIGINT, SIGTERM and SIGHUP into a request to stop. A shutdown hook would not do: it would
 * race with Flink's own hooks, which delete what the last checkpoint needs.
 */
public final class StopSignal {
  private final CountDownLatch requested = new CountDownLatch(1);

  private StopSignal() {}

  /** Reflects, because javac's warning on {@code sun.misc.Signal} cannot be suppressed. */
  public static StopSignal install() throws ReflectiveOperationException {
    StopSignal stop = new StopSignal();
    Class<?> signal = Class.forName("sun.misc.Signal");
    Class<?> handler = Class.forName("sun.misc.SignalHandler");
    MethodHandle countDown =
        MethodHandles.publicLookup()
            .bind(stop.requested, "countDown", MethodType.methodType(void.class));
    Object onSignal =
        MethodHandleProxies.asInterfaceInstance(
            handler, MethodHandles.dropArguments(countDown, 0, signal));
    for (String name : List.of("INT", "TERM", "HUP")) {
      signal
          .getMethod("handle", signal, handler)
          .invoke(null, signal.getConstructor(String.class).newInstance(name), onSignal);
    }
    return stop;
  }

  /** Says whether a stop has been requested, after waiting at most this long for one. */
  public boolean await(Duration patience) throws InterruptedException {
    return requested.await(patience.toMillis(), TimeUnit.MILLISECONDS);
  }

  public void await() throws InterruptedException {
    requested.await();
  }
}
