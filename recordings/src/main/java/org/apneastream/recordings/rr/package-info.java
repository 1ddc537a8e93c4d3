/** Plain text with one beat interval a line. */
package org.apneastream.recordings.rr;
