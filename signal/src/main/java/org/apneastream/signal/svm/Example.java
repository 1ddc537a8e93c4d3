package org.apneastream.signal.svm;

import org.apneastream.signal.stages.MinuteMargin;

/** A minute as the population model saw it, with its reference label. */
record Example(MinuteMargin minute, boolean apnea) {}
