/** How a fleet's patients, radios, phones and batteries behave. */
package org.apneastream.replayer.scenario;
