/** The compact binary form of state. */
package org.apneastream.signal.packing;
