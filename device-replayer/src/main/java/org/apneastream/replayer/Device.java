package org.apneastream.replayer;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apneastream.replayer.energy.Battery;
import org.apneastream.replayer.firmware.Stored;
import org.apneastream.replayer.patients.Seeds;
import org.apneastream.replayer.patients.Wearer;
import org.apneastream.replayer.radio.Flash;
import org.apneastream.replayer.radio.Phone;
import org.apneastream.replayer.radio.Transfer;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.replayer.scenario.Setting;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.nights.NightClock;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Span;

/**
 * One device and its phone. It works out its past only when the radio is free to send, so a backlog
 * in flash takes no memory here. Times are epoch milliseconds by the true clock.
 */
final class Device implements Comparable<Device> {
  private static final long FINISHED = Long.MAX_VALUE;

  /**
   * A phone that holds uploads back does so for up to so many, and then sends them in any order.
   */
  private static final int MOST_HELD = 3;

  private static final long LONGEST_HOLD_MILLIS = 30 * Minutes.MILLIS;

  private final Fleet fleet;
  private final int number;
  private final Totals totals;
  private final SplittableRandom random;
  private final Wearer wearer;
  private final Battery battery;
  private final Recorder recorder;
  private final Phone phone;
  private final Flash flash = new Flash();

  /** When the next upload's transfer can start. */
  private long sendMillis;

  /** When the phone passes it on. */
  private long dueMillis;

  Device(Fleet fleet, int number, Totals totals) {
    this.fleet = fleet;
    this.number = number;
    this.totals = totals;
    Scenario scenario = fleet.scenario();
    random = Seeds.random(fleet.seed(), number, -2);
    wearer = fleet.wearer(number);
    double least = scenario.get(Setting.LEAST_START_PERCENT);
    battery =
        new Battery(
            fleet.firmware(),
            scenario.get(Setting.CAPACITY_MILLIAMP_HOURS),
            least + (100 - least) * random.nextDouble());
    sendMillis = NightClock.startOf(wearer.date(0), fleet.site(number).zone()).toEpochMilli();
    recorder = new Recorder(fleet, number, wearer, battery, sendMillis, random);
    phone = new Phone(scenario, sendMillis, random);
    plan();
    schedule();
  }

  boolean finished() {
    return sendMillis == FINISHED;
  }

  long dueMillis() {
    return dueMillis;
  }

  @Override
  public int compareTo(Device other) {
    int order = Long.compare(dueMillis, other.dueMillis);
    return order != 0 ? order : Integer.compare(number, other.number);
  }

  /** Passes on all that the phone has been sent by the time that is due. */
  void wake(Consumer<Delivery> uplink) {
    boolean held = dueMillis > sendMillis;
    List<Delivery> batch = new ArrayList<>(1);
    while (sendMillis <= dueMillis) {
      send(batch);
      plan();
    }
    int[] order = IntStream.range(0, batch.size()).toArray();
    int newest = 0;
    for (int i = 0; i < order.length; i++) {
      int pick =
          held && i < MOST_HELD ? random.nextInt(i, Math.min(order.length, MOST_HELD + 1)) : i;
      int next = order[pick];
      order[pick] = order[i];
      totals.reordered += next < newest ? 1 : 0;
      newest = Math.max(newest, next);
      uplink.accept(batch.get(next));
    }
    schedule();
  }

  private void plan() {
    if (recorder.plan(totals)) {
      flash.advanceTo(recorder.completeMillis());
      sendMillis =
          phone.inRangeFrom(Math.max(sendMillis, recorder.sendableMillis()), wearer, random);
    } else {
      sendMillis = FINISHED;
      battery.lifeDays().ifPresent(totals.lifeDays);
    }
  }

  private void schedule() {
    dueMillis = sendMillis;
    if (!finished() && fleet.scenario().happens(Setting.REORDER_SHARE, random)) {
      long uploads = random.nextInt(1, MOST_HELD + 1);
      dueMillis +=
          Math.min(LONGEST_HOLD_MILLIS, uploads * fleet.firmware().uploadLength().toMillis());
    }
  }

  /** Stores the planned upload and transfers it, as often as that takes. */
  private void send(List<Delivery> phoneHolds) {
    Scenario scenario = fleet.scenario();

    Recorder.Recorded recorded = recorder.record(totals);
    OpenRecording recording = recorded.recording();
    Span span = recorded.span();
    boolean empty = span.endMillis() == span.startMillis();
    if (empty && !recorded.last()) {
      return;
    }
    Stored data = recording.firmware.store(span);
    if (!empty && flash.usedBytes() + data.bytes() > 1024 * scenario.get(Setting.FLASH_KILOBYTES)) {
      totals.overflowed++;
      if (!recorded.last()) {
        recording.lose(span);
        return;
      }
      // There is always room for the mark that ends a recording.
      data = recording.firmware.store(recording.firmware.nothingAt(span.startMillis()));
    }
    Upload upload = recording.upload(fleet, number, data, recorded.last());
    upload.setBatteryPercent(recorded.batteryPercent());
    upload.setActivityCounts(activity(recording, data.span()));
    int bytes = data.bytes();
    boolean repeat = false;
    do {
      transfer(Transfer.of(bytes, fleet.firmware().link(), scenario, random));
      phoneHolds.add(new Delivery(upload, repeat, recording.misdated, recording.gaps() > 0));
      totals.sent++;
      totals.repeated += repeat ? 1 : 0;
      totals.misdated += recording.misdated ? 1 : 0;
      repeat = true;
    } while (scenario.happens(Setting.ACKNOWLEDGEMENT_LOSS, random));
    flash.hold(bytes, sendMillis);
  }

  private void transfer(Transfer transfer) {
    sendMillis += (long) Math.ceil(transfer.millis());
    battery.transmit(transfer);
    totals.packets += transfer.packets();
    totals.retries += transfer.retries();
    totals.transferMillis += transfer.millis();
    totals.activeMillis += transfer.activeMillis();
  }

  private List<Integer> activity(OpenRecording recording, Span span) {
    List<Integer> counts = new ArrayList<>();
    for (int minute = Minutes.firstFrom(span.startMillis());
        minute * Minutes.MILLIS < span.endMillis();
        minute++) {
      counts.add(wearer.activityAt(recording.startMillis + minute * Minutes.MILLIS));
    }
    return counts;
  }
}
