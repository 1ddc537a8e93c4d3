/** Recordings on disk, and their way into uploads. */
package org.apneastream.recordings;
