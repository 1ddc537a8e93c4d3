/** Uploads over HTTP, for phones and other makers' wearables. */
package org.apneastream.console.ingest;
