/** Measures speed and memory. */
package org.apneastream.benchmarks;
