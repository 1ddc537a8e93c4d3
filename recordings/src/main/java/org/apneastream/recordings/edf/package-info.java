/** EDF, EDF+ and BDF files, with their annotations. */
package org.apneastream.recordings.edf;
