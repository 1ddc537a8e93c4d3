/** Removal of false and missed beats, and the quality of a minute. */
package org.apneastream.signal.outliers;
