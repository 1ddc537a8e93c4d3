/** Devices, alerts and refused messages. */
package org.apneastream.console.fleet;
