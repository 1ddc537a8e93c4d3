package org.apneastream.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.io.TempDir;

/** The console's checks, which share one installation. Those that disturb it come last. */
@TestClassOrder(ClassOrderer.OrderAnnotation.class)
class ConsoleITCase {
  @TempDir static Path folder;
  static Clinic clinic;

  @BeforeAll
  static void start() throws Exception {
    clinic = new Clinic(folder.resolve("home"));
  }

  @AfterAll
  static void stop() throws Exception {
    clinic.up.close();
  }

  @Nested
  @Order(1)
  class Reading extends ApiChecks {}

  @Nested
  @Order(2)
  class Pages extends PageChecks {}

  @Nested
  @Order(3)
  class Guards extends AccessChecks {}

  @Nested
  @Order(4)
  class Writing extends IngestChecks {}

  @Nested
  @Order(5)
  class SigningOn extends SignOnChecks {}

  @Nested
  @Order(6)
  class Alone extends OutageChecks {}
}
