/** Turns annotated methods into guarded routes, and describes them in OpenAPI. */
package org.apneastream.console.http;
