/** Alerts on a patient's heart and on their devices. */
package org.apneastream.operators.alerts;
