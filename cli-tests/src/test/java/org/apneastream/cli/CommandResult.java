package org.apneastream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** A command, run to its end in this process. */
record CommandResult(int status, String out, String err) {
  static CommandResult of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out, true),
            new PrintWriter(err, true),
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new CommandResult(status, out.toString(), err.toString());
  }

  CommandResult succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }
}
