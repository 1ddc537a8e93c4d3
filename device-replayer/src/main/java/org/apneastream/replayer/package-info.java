/** Emulates a fleet of devices, one on each patient. */
package org.apneastream.replayer;
