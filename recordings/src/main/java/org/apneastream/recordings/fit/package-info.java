/** Beat intervals in the FIT files of sports watches. */
package org.apneastream.recordings.fit;
