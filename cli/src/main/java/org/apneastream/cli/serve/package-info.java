/** The commands that run the services: {@code up} and {@code demo}. */
package org.apneastream.cli.serve;
