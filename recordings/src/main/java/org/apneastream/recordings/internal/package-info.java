/** What labels and waveforms say of a signal, for the readers of all formats. */
package org.apneastream.recordings.internal;
