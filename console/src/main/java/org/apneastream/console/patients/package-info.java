/** Patients, their nights, and what clinicians add to them. */
package org.apneastream.console.patients;
