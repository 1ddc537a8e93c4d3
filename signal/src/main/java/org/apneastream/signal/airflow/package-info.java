/** Apneas and hypopneas from a robust envelope of airflow (Ciołek et al. 2015). */
package org.apneastream.signal.airflow;
