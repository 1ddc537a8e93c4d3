/** Fits population models on labelled cohorts. */
package org.apneastream.training;
