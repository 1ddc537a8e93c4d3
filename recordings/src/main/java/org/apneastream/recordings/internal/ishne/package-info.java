/** The ISHNE format for Holter recordings. */
package org.apneastream.recordings.internal.ishne;
