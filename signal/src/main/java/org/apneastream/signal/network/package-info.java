/** The small network that weighs a minute's features and its surroundings. */
package org.apneastream.signal.network;
