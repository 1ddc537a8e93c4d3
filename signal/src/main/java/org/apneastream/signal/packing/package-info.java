/** The compact binary form of state, and the versions of its layouts. */
package org.apneastream.signal.packing;
