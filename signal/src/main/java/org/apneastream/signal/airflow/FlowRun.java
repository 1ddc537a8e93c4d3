package org.apneastream.signal.airflow;

import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** An unbroken run of flow at any rate, on its way through the envelope and the rule. */
final class FlowRun {
  private final Envelope envelope;
  private final EventRule rule;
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
  private int count;

  FlowRun(
      AirflowMethod method, Scoresheet sheet, AirflowDetector.Plot plot, long first, int offset) {
    envelope = new Envelope(method);
    rule = method.rule() == AirflowMethod.Rule.BASELINE ? new BaselineRule() : new PaperRule();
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
    count++;
  }

  private void close() {
    float mean = (float) sum / count;
    for (long next = sent + 1; next <= open; next++) {
      send(next, mean - (mean - sentValue) * (open - next) / (open - sent));
    }
    sent = open;
    sentValue = mean;
    sum = 0;
    count = 0;
  }

  private void send(long sample, float value) {
    Envelope.Point point = envelope.add(sample, value);
    if (point != null && point.millis() >= first * Envelope.SAMPLE_MILLIS) {
      rule.accept(point, sheet);
      plot.point(point.millis(), point.amplitude(), rule.baseline(), rule.threshold());
    }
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
  }
}
