/** How far an estimated AHI may lie from a sleep test's. */
package org.apneastream.signal.internal.errors;
