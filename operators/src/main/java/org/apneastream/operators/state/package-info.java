/** How state and stream records are serialized, and how long state lives. */
package org.apneastream.operators.state;
