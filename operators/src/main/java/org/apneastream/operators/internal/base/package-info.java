/** What every keyed operator shares: its state, erasure, and passing on what is not its work. */
package org.apneastream.operators.internal.base;
