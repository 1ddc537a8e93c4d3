/** Accounts, tokens, signing in and the audit log. */
package org.apneastream.console.access;
