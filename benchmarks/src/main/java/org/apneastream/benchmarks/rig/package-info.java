/** Runs a job in a process of its own, on real Kafka and PostgreSQL, and measures it. */
package org.apneastream.benchmarks.rig;
