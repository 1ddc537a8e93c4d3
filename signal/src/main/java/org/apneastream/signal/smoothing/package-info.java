/** Averages of scores over neighbouring minutes. */
package org.apneastream.signal.smoothing;
