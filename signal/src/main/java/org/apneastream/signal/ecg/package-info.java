/** Finds heartbeats in one lead of ECG. */
package org.apneastream.signal.ecg;
