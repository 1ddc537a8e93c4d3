/** The contracts: how messages are encoded, what they may hold, and where they go. */
package org.apneastream.schemas;
