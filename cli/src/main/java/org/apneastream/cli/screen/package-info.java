/** The {@code screen} command: files in, CSV out. */
package org.apneastream.cli.screen;
