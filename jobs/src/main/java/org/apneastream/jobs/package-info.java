/** The screening job: its topology and its options. */
package org.apneastream.jobs;
