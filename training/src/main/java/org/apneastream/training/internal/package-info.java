/** What training's packages share. It may change in any release. */
package org.apneastream.training.internal;
