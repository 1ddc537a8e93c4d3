/** Which beats are a heart's normal ones, and whether a minute can be scored. */
package org.apneastream.signal.rhythm;
