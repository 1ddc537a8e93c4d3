/** Kafka's topics, and the job's sources and sinks on them. */
package org.apneastream.jobs.kafka;
