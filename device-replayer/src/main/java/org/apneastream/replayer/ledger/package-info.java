/** What a fleet sent, held against the job's results. */
package org.apneastream.replayer.ledger;
