/** The way from a device's flash to its phone. */
package org.apneastream.replayer.radio;
