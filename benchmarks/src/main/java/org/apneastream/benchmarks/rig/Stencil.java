package org.apneastream.benchmarks.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Bytes about one pattern, from which those about any patient follow by changing the id. */
final class Stencil {
  private static final String PATTERN = "pattern-";
  private static final int DIGITS = 8;

  private final byte[] bytes;
  private final List<Integer> places = new ArrayList<>();

  Stencil(byte[] bytes) {
    this.bytes = bytes;
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    for (int at = text.indexOf(PATTERN); at >= 0; at = text.indexOf(PATTERN, at + 1)) {
      places.add(at);
    }
  }

  static String pattern(int number) {
    return PATTERN + digits(number);
  }

  /** As long as a pattern's id. */
  static String patient(int number) {
    return "patient-" + digits(number);
  }

  private static String digits(int number) {
    String digits = Integer.toString(number);
    return "0".repeat(DIGITS - digits.length()) + digits;
  }

  /** The number of the pattern that the bytes name. */
  int pattern() {
    return Integer.parseInt(new String(bytes, places.get(0) + PATTERN.length(), DIGITS, UTF_8));
  }

  byte[] of(int patient) {
    byte[] copy = bytes.clone();
    byte[] id = patient(patient).getBytes(UTF_8);
    for (int at : places) {
      System.arraycopy(id, 0, copy, at, id.length);
    }
    return copy;
  }
}
