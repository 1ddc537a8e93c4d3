/** The name under which release 0.1.0 offered the filter-bank model's trainer. */
package org.apneastream.training.network;
