package org.apneastream.schemas;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.apneastream.schemas.avro.Night;
import org.jspecify.annotations.Nullable;

/**
 * A message with its additions. A released message never changes, so that every consumer can go on
 * reading it. A fact that a later release adds is a record of its own, in a Kafka header that has
 * the record's full name.
 *
 * @param headers each addition in Avro's single-object encoding, by its full name
 */
public record WithAdditions<T extends SpecificRecord>(T message, Map<String, byte[]> headers) {
  private static final String NAMESPACE = Night.getClassSchema().getNamespace() + ".";

  public WithAdditions {
    headers = Map.copyOf(headers);
  }

  /** A message without additions. */
  public static <T extends SpecificRecord> WithAdditions<T> of(T message) {
    return new WithAdditions<>(message, Map.of());
  }

  /** Whether a header of this name holds an addition, of this release or of a later one. */
  public static boolean isAddition(String header) {
    return header.startsWith(NAMESPACE);
  }

  /** With this addition, in place of any other of its type. Null adds nothing. */
  public <A extends SpecificRecord> WithAdditions<T> with(@Nullable A addition) {
    if (addition == null) {
      return this;
    }
    @SuppressWarnings("unchecked") // A record's class is its type.
    Class<A> type = (Class<A>) addition.getClass();
    Map<String, byte[]> more = new HashMap<>(headers);
    more.put(type.getName(), MessageFormat.of(type).encode(addition));
    return new WithAdditions<>(message, more);
  }

  /** Empty if the message has none of this type, as one from an earlier release does not. */
  public <A extends SpecificRecord> Optional<A> addition(Class<A> type) throws BadMessageException {
    byte[] bytes = headers.get(type.getName());
    return bytes == null ? Optional.empty() : Optional.of(MessageFormat.of(type).decode(bytes));
  }

  /** The same, of a message that the product itself wrote, where a fault is not the input's. */
  public <A extends SpecificRecord> Optional<A> ownAddition(Class<A> type) {
    return Optional.ofNullable(headers.get(type.getName())).map(MessageFormat.of(type)::decodeOwn);
  }
}
