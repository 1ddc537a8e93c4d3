package org.apneastream.signal.airflow;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.jspecify.annotations.Nullable;

/** An unbroken run of flow at any rate, on its way through the envelope and the rule. */
final class FlowRun {
  private final Envelope envelope;
  private final EventRule rule;
  private final @Nullable BreathTimer timer;
  private final boolean squared;
  private final Scoresheet sheet;
  private final AirflowDetector.Plot plot;

  /** Numbers of samples at 20 Hz: the first, the last one sent on, and the one being averaged. */
  private long first;

  private long sent;
  private long open;

  /** The first input, which is taken off all, so that the filters start at rest. */
  private int offset;

  private float sentValue;
  private long sum;
  private long sumOfSquares;
  private int count;

  FlowRun(Scoring scoring, Scoresheet sheet, AirflowDetector.Plot plot, long first, int offset) {
    envelope = new Envelope(scoring);
    rule =
        scoring.method().rule() == AirflowMethod.Rule.BASELINE
            ? new BaselineRule(scoring)
            : new PaperRule();
    timer = scoring.sensorAware() ? new BreathTimer(sheet.breaths) : null;
    squared = scoring.squared();
    this.sheet = sheet;
    this.plot = plot;
    this.first = first;
    this.offset = offset;
    open = first;
    sent = first - 1;
  }

  /** The 20 Hz sample into which the latest input fell. */
  long latest() {
    return open;
  }

  /** Inputs within one sample are averaged, and samples without any are interpolated. */
  void add(long sample, short value) {
    if (sample > open) {
      close();
      open = sample;
    }
    sum += value - offset;
    sumOfSquares += (long) (value - offset) * (value - offset);
    count++;
  }

  private void close() {
    float mean = (float) sum / count;
    float variance = (float) (((double) sumOfSquares * count - (double) sum * sum) / count / count);
    for (long next = sent + 1; next <= open; next++) {
      send(next, mean - (mean - sentValue) * (open - next) / (open - sent));
      if (timer != null) {
        timer.add(next, envelope.filter, variance);
      }
    }
    sent = open;
    sentValue = mean;
    sum = 0;
    sumOfSquares = 0;
    count = 0;
  }

  private void send(long sample, float value) {
    Envelope.Point point = envelope.add(sample, value);
    if (point != null && point.millis() >= first * Envelope.SAMPLE_MILLIS) {
      rule.accept(squared ? point.rooted() : point, sheet);
      plot.point(
          point.millis(), point.amplitude(), asSensed(rule.baseline()), asSensed(rule.threshold()));
    }
  }

  private float asSensed(float flow) {
    return squared ? flow * flow : flow;
  }

  void finish() {
    close();
    for (int i = 1; i <= envelope.delaySamples(); i++) {
      send(sent + i, sentValue);
    }
    rule.finish(sheet);
  }

  void save(Packer state) {
    state
        .number(first)
        .number(sent)
        .number(open)
        .number(offset)
        .real(sentValue)
        .number(sum)
        .number(count);
    envelope.save(state);
    rule.save(state);
    if (timer != null) {
      state.number(sumOfSquares);
      timer.save(state);
    }
  }

  void restore(Unpacker state) {
    first = state.number();
    sent = state.number();
    open = state.number();
    offset = state.integer();
    sentValue = state.real();
    sum = state.number();
    count = state.integer();
    envelope.restore(state);
    rule.restore(state);
    if (timer != null) {
      sumOfSquares = state.number();
      timer.restore(state);
    }
  }
}
