/** The commands that talk to running services. */
package org.apneastream.cli.clients;
