/** The INYU's current, part by part, and its battery. */
package org.apneastream.replayer.energy;
