package org.apneastream.replayer.radio;

import java.util.SplittableRandom;
import org.apneastream.replayer.scenario.Scenario;
import org.apneastream.replayer.scenario.Setting;

/**
 * One upload's way over the Bluetooth Low Energy link.
 *
 * @param packets of up to 20 bytes, retries included
 * @param millis until the phone has acknowledged it
 * @param activeMillis with the radio drawing current
 */
public record Transfer(double packets, double retries, double millis, double activeMillis) {
  private static final int PACKET_BYTES = 20;

  /** A full packet of 37 bytes and its empty answer of 10 at 1 Mbit/s, and two pauses of 150 µs. */
  private static final double PACKET_MILLIS = 0.676;

  /**
   * Waking and listening for one connection event. It is fitted, so that ten-minute uploads of
   * scores give the radio the 0.07% duty of Surrel et al. 2018, table III.
   */
  private static final double EVENT_MILLIS = 2.68;

  /** Between uploads, the link is kept up at the longest connection interval, 4 s. */
  public static final double STANDBY_DUTY = EVENT_MILLIS / 4000;

  /** With each packet sent until it gets through. */
  public static Transfer of(int bytes, Scenario scenario, SplittableRandom random) {
    double loss = scenario.get(Setting.PACKET_LOSS);
    int retries = 0;
    if (loss > 0) {
      // Jumps from loss to loss, by the geometric number of packets that get through between them.
      double perLog = 1 / StrictMath.log(1 - loss);
      for (double left = packetsIn(bytes); ; retries++) {
        left -= Math.floor(perLog * StrictMath.log(1 - random.nextDouble()));
        if (left <= 0) {
          break;
        }
      }
    }
    return withRetries(bytes, retries, scenario);
  }

  /** With the mean number of retries. */
  public static Transfer expected(int bytes, Scenario scenario) {
    double loss = scenario.get(Setting.PACKET_LOSS);
    return withRetries(bytes, packetsIn(bytes) * loss / (1 - loss), scenario);
  }

  private static double packetsIn(int bytes) {
    return Math.ceil(bytes / (double) PACKET_BYTES);
  }

  private static Transfer withRetries(int bytes, double retries, Scenario scenario) {
    double packets = packetsIn(bytes) + retries;
    // One more event brings the acknowledgement.
    double events = Math.ceil(packets / scenario.get(Setting.PACKETS_PER_INTERVAL)) + 1;
    return new Transfer(
        packets,
        retries,
        events * scenario.get(Setting.CONNECTION_INTERVAL_MILLIS),
        events * EVENT_MILLIS + packets * PACKET_MILLIS);
  }
}
