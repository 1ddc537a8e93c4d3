package org.apneastream.training.internal.network;

import org.apneastream.signal.smoothing.Surroundings;

/** What {@link Surroundings} computes, for a run of minutes at once, and its gradient. */
final class Views {
  private Views() {}

  /** Takes channels by minute, and gives surroundings by minute. */
  static float[][] forward(float[][] channels) {
    int width = channels[0].length;
    float[][] views = new float[channels.length][Surroundings.VIEWS * width];
    forEachTerm(
        channels.length,
        (minute, view, source, share) -> {
          for (int c = 0; c < width; c++) {
            views[minute][view * width + c] += share * channels[source][c];
          }
        });
    float[] hour = new float[width];
    for (int minute = 0; minute < channels.length; minute++) {
      for (int c = 0; c < width; c++) {
        hour[c] += Surroundings.shareOfHour(minute + 1) * (channels[minute][c] - hour[c]);
      }
      System.arraycopy(hour, 0, views[minute], Surroundings.SPANS.size() * width, width);
    }
    return views;
  }

  /** Takes the gradient at the surroundings, and gives it at the channels. */
  static float[][] back(float[][] views) {
    int width = views[0].length / Surroundings.VIEWS;
    float[][] channels = new float[views.length][width];
    forEachTerm(
        views.length,
        (minute, view, source, share) -> {
          for (int c = 0; c < width; c++) {
            channels[source][c] += share * views[minute][view * width + c];
          }
        });
    float[] hour = new float[width];
    for (int minute = views.length - 1; minute >= 0; minute--) {
      float share = Surroundings.shareOfHour(minute + 1);
      for (int c = 0; c < width; c++) {
        hour[c] += views[minute][Surroundings.SPANS.size() * width + c];
        channels[minute][c] += share * hour[c];
        hour[c] *= 1 - share;
      }
    }
    return channels;
  }

  private interface Term {
    void of(int minute, int view, int source, float share);
  }

  private static void forEachTerm(int minutes, Term term) {
    for (int minute = 0; minute < minutes; minute++) {
      for (int view = 0; view < Surroundings.SPANS.size(); view++) {
        int from = Math.max(0, minute + Surroundings.SPANS.get(view).from());
        int to = Math.min(minutes - 1, minute + Surroundings.SPANS.get(view).to());
        for (int source = from; source <= to; source++) {
          term.of(minute, view, source, 1f / (to - from + 1));
        }
      }
    }
  }
}
