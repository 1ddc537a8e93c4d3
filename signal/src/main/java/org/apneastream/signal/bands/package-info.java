/** Energy in frequency bands, by IIR filters. */
package org.apneastream.signal.bands;
