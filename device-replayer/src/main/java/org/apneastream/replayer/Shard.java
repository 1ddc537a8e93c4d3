package org.apneastream.replayer;

import java.util.stream.IntStream;

/** One process's share of a fleet: every so many devices. The number counts from 1. */
public record Shard(int number, int of) {
  public static final Shard WHOLE = new Shard(1, 1);

  /** The numbers, from 0, of its devices. */
  public IntStream devices(int all) {
    return IntStream.iterate(number - 1, device -> device < all, device -> device + of);
  }

  boolean holds(int device) {
    return device % of == number - 1;
  }
}
