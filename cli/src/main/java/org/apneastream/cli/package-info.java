/** The {@code apneastream} command. Each subpackage holds one group of its subcommands. */
package org.apneastream.cli;
