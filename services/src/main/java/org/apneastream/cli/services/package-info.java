/** Kafka, Flink and PostgreSQL, embedded, with their data in one home folder. */
package org.apneastream.cli.services;
