/** A page of screened nights that needs no server, drawn by the console's own scripts. */
package org.apneastream.console.report;
