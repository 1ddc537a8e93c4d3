/** A PostgreSQL server in a folder. It is plumbing between modules, and may change. */
package org.apneastream.postgres.internal;
