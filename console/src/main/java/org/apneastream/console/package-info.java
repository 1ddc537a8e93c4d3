/** Web pages and the HTTP API. {@link org.apneastream.console.Console} puts them together. */
package org.apneastream.console;
