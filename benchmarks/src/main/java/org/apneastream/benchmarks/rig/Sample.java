package org.apneastream.benchmarks.rig;

import java.time.Duration;

/**
 * A job's totals at one moment, and its last checkpoint.
 *
 * @param brokerCpu that of the benchmark's own process, in which the broker runs
 * @param checkpointBytes what that checkpoint added
 * @param stateBytes all of its files
 */
public record Sample(
    long uploads,
    long nanos,
    Duration jobCpu,
    Duration brokerCpu,
    Duration databaseCpu,
    int checkpoints,
    double checkpointSeconds,
    double checkpointBytes,
    double stateBytes) {}
