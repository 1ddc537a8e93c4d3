/** The database and Kafka, as the routes use them. */
package org.apneastream.console.store;
