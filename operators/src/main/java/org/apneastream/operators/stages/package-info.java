/** The operators that run the signal stages: outliers, band energy and smoothing. */
package org.apneastream.operators.stages;
