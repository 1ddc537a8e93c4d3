/** Emulates fleets: the replay and energy commands. */
package org.apneastream.cli.fleet;
