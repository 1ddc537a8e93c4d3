/** What the device makes of its signal. */
package org.apneastream.replayer.firmware;
