/** Figures over many patients, and exports. */
package org.apneastream.console.cohorts;
