package org.apneastream.console.http;

/** What an account is for. An administrator may use every route. */
public enum Role {
  ADMIN,
  CLINICIAN,
  ANALYST,
  GATEWAY
}
