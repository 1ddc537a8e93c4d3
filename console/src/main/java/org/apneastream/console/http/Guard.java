package org.apneastream.console.http;

import java.util.List;
import java.util.Optional;

/** Knows the accounts, and keeps the audit log. */
public interface Guard {
  /** One line of the audit log. */
  record Entry(
      String account,
      String address,
      String action,
      boolean allowed,
      String detail,
      List<String> patients) {}

  Optional<Caller> bearer(String token);

  Optional<Caller> session(String cookie);

  Optional<String> cohortOf(String patient);

  void audit(Entry entry);
}
