/** From a patient's recent nights to a rolling AHI, a direction and a screening status. */
package org.apneastream.signal.trends;
