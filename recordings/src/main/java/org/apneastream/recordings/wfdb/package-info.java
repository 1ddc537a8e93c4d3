/** PhysioNet's WFDB format: headers and annotations. */
package org.apneastream.recordings.wfdb;
