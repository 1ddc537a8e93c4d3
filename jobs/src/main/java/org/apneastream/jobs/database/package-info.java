/** PostgreSQL: its migration, and the job's upserts. */
package org.apneastream.jobs.database;
