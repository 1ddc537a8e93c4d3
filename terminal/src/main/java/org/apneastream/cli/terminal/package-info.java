/** What the commands share in talking to their user. */
package org.apneastream.cli.terminal;
