/** Sampled signals, whatever file they lie in: finding, joining and scaling them. */
package org.apneastream.recordings.signals;
