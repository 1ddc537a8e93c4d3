/** The commands that fit and measure models. */
package org.apneastream.cli.models;
