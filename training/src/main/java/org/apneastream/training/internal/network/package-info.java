/** Fits the filter-bank model's network by gradient descent. */
package org.apneastream.training.internal.network;
