/** The filter-bank model's features: from an evenly sampled tachogram to a row a minute. */
package org.apneastream.signal.filterbank;
