/** Runs of minutes that someone should hear of while they last. */
package org.apneastream.signal.episodes;
