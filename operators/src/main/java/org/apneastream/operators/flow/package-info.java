/** The records that pass between the operators. */
package org.apneastream.operators.flow;
