/** Whom the devices are worn by: recorded or synthetic patients. */
package org.apneastream.replayer.patients;
