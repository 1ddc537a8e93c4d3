/** From minutes to nights: their dates, AHI and severity. */
package org.apneastream.signal.nights;
