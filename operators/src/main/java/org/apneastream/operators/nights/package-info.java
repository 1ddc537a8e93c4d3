/** Summarises each night, and numbers its revisions. */
package org.apneastream.operators.nights;
