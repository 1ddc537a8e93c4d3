/** The jobs that the product is compared with. */
package org.apneastream.benchmarks.baselines;
