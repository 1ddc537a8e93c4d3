/** Measures models against labelled nights, under several protocols. */
package org.apneastream.training.evaluation;
