/** The patient-specific SVM. */
package org.apneastream.signal.svm;
