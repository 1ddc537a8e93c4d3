package org.apneastream.console.store;

/** A service that the console needs does not answer. The same request may succeed later. */
public final class Outage extends RuntimeException {
  public Outage(String service, Throwable cause) {
    super(service + " does not answer.", cause);
  }
}
