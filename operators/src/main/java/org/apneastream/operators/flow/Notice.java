package org.apneastream.operators.flow;

/** News for the SVM, which keeps its place among a patient's chunks on the way there. */
public sealed interface Notice extends OfPatient permits Report, NightLabels {}
