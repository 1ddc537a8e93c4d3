/** How a night is judged: its sleep period, and why it may not count. */
package org.apneastream.signal.internal.nights;
