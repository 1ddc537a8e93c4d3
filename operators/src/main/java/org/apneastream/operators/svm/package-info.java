/** Classifies minutes, and learns each patient from reference labels. */
package org.apneastream.operators.svm;
