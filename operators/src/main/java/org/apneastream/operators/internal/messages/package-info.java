/** What the operators need to write the output messages. */
package org.apneastream.operators.internal.messages;
