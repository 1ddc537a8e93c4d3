/** Puts each recording's uploads in order, and decides when a night is published. */
package org.apneastream.operators.sequencing;
