package org.apneastream.console.store;

/** The statements of one SQL file. */
public interface Statements {
  Statement named(String name);
}
