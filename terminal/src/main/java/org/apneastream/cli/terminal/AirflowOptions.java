package org.apneastream.cli.terminal;

import org.apneastream.signal.airflow.AirflowMethod;
import picocli.CommandLine.Option;

/** The options of every command that finds events in airflow. */
public final class AirflowOptions {
  @Option(
      names = "--airflow-rule",
      paramLabel = "RULE",
      description = "baseline, the default; or ciolek2015, the paper's.")
  AirflowMethod.Rule rule = AirflowMethod.DEFAULT.rule();

  @Option(
      names = "--envelope",
      paramLabel = "KIND",
      description = "Of airflow: hilbert, the default; or square.")
  AirflowMethod.Demodulator envelope = AirflowMethod.DEFAULT.demodulator();

  public AirflowMethod method() {
    return new AirflowMethod(rule, envelope);
  }
}
