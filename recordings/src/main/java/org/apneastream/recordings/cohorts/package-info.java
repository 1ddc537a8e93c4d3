/** Reference labels, and folders of labelled nights. */
package org.apneastream.recordings.cohorts;
