/** The job's topology, run to the end of a finite input within this process. */
package org.apneastream.cli.batch;
