package org.apneastream.console.http;

import java.util.Set;

/** Who may use a route. */
public enum Access {
  OPEN("anyone"),
  SIGNED_IN("any account", Role.values()),
  READ("analysts, clinicians and administrators", Role.ANALYST, Role.CLINICIAN, Role.ADMIN),
  CARE("clinicians and administrators", Role.CLINICIAN, Role.ADMIN),
  UPLOAD("device gateways and administrators", Role.GATEWAY, Role.ADMIN),
  ERASE("administrators", Role.ADMIN),
  /** Whoever can make accounts can reach every cohort. */
  MANAGE("administrators of all cohorts", Role.ADMIN);

  final String audience;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Set<Role> roles;

  Access(String audience, Role... roles) {
    this.audience = audience;
    this.roles = Set.of(roles);
  }

  public boolean admits(Caller caller) {
    return roles.contains(caller.role()) && (this != MANAGE || caller.cohorts() == null);
  }
}
