package org.apneastream.signal.smoothing;

import java.util.List;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteScores;
import org.apneastream.signal.stages.Quality;

/**
 * Gives each channel's mean over each of {@link #SPANS}, then over about the last hour, and last
 * the RS score's mean over five minutes. A span with no minutes gives 0.
 */
public final class Surroundings extends Neighbourhood {
  private static final Layout LAYOUT = new Layout("surroundings", 1);

  /** Minutes from the one that is described, both included. */
  public record Span(int from, int to) {}

  public static final List<Span> SPANS =
      List.of(
          new Span(0, 0),
          new Span(-1, -1),
          new Span(1, 1),
          new Span(-2, 2),
          new Span(-6, -1),
          new Span(1, 6));

  /** Means for each channel. */
  public static final int VIEWS = SPANS.size() + 1;

  private static final int HOUR = 60;

  /** Scores are whole numbers of this step, so that each takes two bytes of state. */
  private static final float STEP = 1f / 256;

  private static final int MISSING = Short.MIN_VALUE;

  private final int channels;
  private float[] lastHour;
  private int minutesSeen;

  /** Takes minutes with so many channels, and then an RS score. */
  public Surroundings(int channels) {
    super(6);
    this.channels = channels;
    lastHour = new float[channels];
  }

  /** The share that a stretch's nth minute, from 1, has in the mean of the last hour. */
  public static float shareOfHour(int nth) {
    return 1f / Math.min(nth, HOUR);
  }

  @Override
  public void accept(MinuteScores input, List<MinuteScores> out) {
    float[] rounded = new float[channels + 1];
    for (int i = 0; i < rounded.length; i++) {
      rounded[i] = fromSteps(toSteps(input.values()[i]));
    }
    super.accept(input.withValues(rounded), out);
  }

  private static int toSteps(float value) {
    return Float.isNaN(value)
        ? MISSING
        : Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, Math.round(value / STEP)));
  }

  private static float fromSteps(int steps) {
    return steps == MISSING ? Float.NaN : steps * STEP;
  }

  @Override
  float[] combine() {
    float[] views = new float[VIEWS * channels + 1];
    int at = 0;
    for (Span span : SPANS) {
      for (int channel = 0; channel < channels; channel++) {
        float mean = mean(channel, span.from, span.to);
        views[at++] = Float.isNaN(mean) ? 0 : mean;
      }
    }
    minutesSeen++;
    for (int channel = 0; channel < channels; channel++) {
      lastHour[channel] += shareOfHour(minutesSeen) * (views[channel] - lastHour[channel]);
      views[at++] = lastHour[channel];
    }
    views[at] = mean(channels, -2, 2);
    return views;
  }

  @Override
  void pack(MinuteScores minute, Packer state) {
    minute.quality().pack(state.number(minute.minute()));
    state.number(minute.heartRateBpm());
    for (float value : minute.values()) {
      state.number(toSteps(value));
    }
  }

  @Override
  MinuteScores unpack(Unpacker state) {
    MinuteScores minute =
        new MinuteScores(
            state.integer(), Quality.unpack(state), state.integer(), new float[channels + 1]);
    for (int i = 0; i <= channels; i++) {
      minute.values()[i] = fromSteps(state.integer());
    }
    return minute;
  }

  @Override
  public void save(Packer state) {
    LAYOUT.write(state);
    super.save(state);
    state.number(minutesSeen).reals(lastHour);
  }

  @Override
  public void restore(Unpacker state) {
    LAYOUT.read(state);
    super.restore(state);
    minutesSeen = state.integer();
    lastHour = state.reals();
  }
}
