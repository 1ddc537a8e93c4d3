/** What a patient's nights of every kind come to: untreated, on therapy, and failed. */
package org.apneastream.signal.internal.trends;
