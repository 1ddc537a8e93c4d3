package org.apneastream.operators.internal.codecs;

/**
 * A codec of records that no operator changes, so that they need no copy. It may remember what has
 * crossed its edge of the job graph.
 *
 * @param <C> the type of codec
 */
public interface EdgeCodec<C> {
  /** One that remembers nothing, for another end of an edge. */
  C fresh();

  /** Equal for those codecs of its class that read each other's bytes. */
  Object variant();
}
