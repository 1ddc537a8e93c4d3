/** What flows from beats to a verdict on each minute, and the shape of a step on that way. */
package org.apneastream.signal.stages;
