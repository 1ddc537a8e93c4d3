/** Reads files as people and spreadsheets save them. */
package org.apneastream.recordings.files;
