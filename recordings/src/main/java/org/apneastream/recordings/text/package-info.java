/** Beat intervals, beat times and sampled signals in text, told apart by their content. */
package org.apneastream.recordings.text;
