package org.apneastream.signal.outliers;

import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.CleanMinute;

/** Makes one minute's series from the beats around it. */
public interface Cleaner {
  /** How far before and after the minute it looks. It may also read the one beat before that. */
  long reachMillis();

  CleanMinute clean(Beats beats, int minute);
}
