/** Plumbing between the modules. It may change in any release. */
package org.apneastream.schemas.internal;
