/** Each patient's rolling AHI and screening status. */
package org.apneastream.operators.trends;
