package org.apneastream.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apneastream.schemas.avro.Alert;
import org.apneastream.schemas.avro.DeviceStatus;
import org.apneastream.schemas.avro.Erasure;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteResults;
import org.apneastream.schemas.avro.ModelRelease;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.RejectionReason;
import org.apneastream.schemas.avro.RescoredNight;
import org.apneastream.schemas.avro.Therapy;
import org.apneastream.schemas.avro.Trend;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.schemas.internal.Catalogue;
import org.apneastream.schemas.internal.SchemaVersion;

/**
 * One kind of message in Avro's single-object encoding. It reads every released schema, and writes
 * the oldest that holds the message, so that older readers go on. Safe to share between threads.
 */
public final class MessageFormat<T extends SpecificRecord> {
  public static final int MOST_BYTES = 1024 * 1024;

  private static final Map<Class<?>, MessageFormat<?>> BY_TYPE = new ConcurrentHashMap<>();

  public static final MessageFormat<Upload> UPLOAD = of(Upload.class);
  public static final MessageFormat<Labels> LABELS = of(Labels.class);
  public static final MessageFormat<ModelRelease> MODEL_RELEASE = of(ModelRelease.class);
  public static final MessageFormat<Erasure> ERASURE = of(Erasure.class);
  public static final MessageFormat<Therapy> THERAPY = of(Therapy.class);
  public static final MessageFormat<RescoredNight> RESCORED_NIGHT = of(RescoredNight.class);
  public static final MessageFormat<MinuteResults> MINUTE_RESULTS = of(MinuteResults.class);
  public static final MessageFormat<Night> NIGHT = of(Night.class);
  public static final MessageFormat<Trend> TREND = of(Trend.class);
  public static final MessageFormat<Alert> ALERT = of(Alert.class);
  public static final MessageFormat<DeviceStatus> DEVICE_STATUS = of(DeviceStatus.class);
  public static final MessageFormat<Rejection> REJECTION = of(Rejection.class);

  private static final short MARKER = (short) 0x01C3;
  private static final int HEADER_BYTES = Short.BYTES + Long.BYTES;

  /** Oldest first. The last is today's. */
  private final List<Dialect<T>> dialects;

  private final Dialect<T> current;
  private final String name;

  /** {@code versions} gives the schemas that today's has had, ending with today's. */
  MessageFormat(Class<T> type, Function<Schema, List<SchemaVersion>> versions) {
    SpecificData data = new SpecificData(type.getClassLoader());
    SpecificData.getForClass(type).getConversions().forEach(data::addLogicalTypeConversion);
    // With these two, Avro reads and writes an array of beats several times faster.
    data.setFastReaderEnabled(true);
    data.setCustomCoders(true);
    Schema schema = data.getSchema(type);
    dialects =
        versions.apply(schema).stream()
            .map(version -> new Dialect<T>(version, schema, data))
            .toList();
    current = dialects.get(dialects.size() - 1);
    name = type.getSimpleName();
  }

  /** Of any record, such as an addition. */
  @SuppressWarnings("unchecked") // Each format is kept under its own type.
  public static <T extends SpecificRecord> MessageFormat<T> of(Class<T> type) {
    return (MessageFormat<T>)
        BY_TYPE.computeIfAbsent(type, key -> new MessageFormat<>(type, Catalogue::versionsOf));
  }

  private Dialect<T> oldestHolding(T message) {
    for (Dialect<T> dialect : dialects) {
      if (dialect.holds(message)) {
        return dialect;
      }
    }
    return current;
  }

  private Dialect<T> withFingerprint(long fingerprint) throws BadMessageException {
    for (Dialect<T> dialect : dialects) {
      if (dialect.fingerprint == fingerprint) {
        return dialect;
      }
    }
    throw new BadMessageException(
        RejectionReason.UNKNOWN_SCHEMA,
        "schema fingerprint %016x is not that of %s, %016x"
            .formatted(fingerprint, name, current.fingerprint));
  }

  public byte[] encode(T message) {
    Dialect<T> dialect = oldestHolding(message);
    ByteArrayOutputStream out = new ByteArrayOutputStream(256);
    out.writeBytes(
        ByteBuffer.allocate(HEADER_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putShort(MARKER)
            .putLong(dialect.fingerprint)
            .array());
    try {
      BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(out, null);
      dialect.writer.write(message, encoder);
      encoder.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** Takes any bytes at all. Time and memory are bounded by their number. */
  public T decode(byte[] bytes) throws BadMessageException {
    if (bytes.length > MOST_BYTES) {
      throw new BadMessageException(
          RejectionReason.OVERSIZED,
          "the message has %s bytes; the limit is %s".formatted(bytes.length, MOST_BYTES));
    }
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.length < HEADER_BYTES || header.getShort() != MARKER) {
      throw new BadMessageException(
          RejectionReason.UNDECODABLE, "the message is not in Avro's single-object encoding");
    }
    Dialect<T> dialect = withFingerprint(header.getLong());
    BoundedDecoder in = new BoundedDecoder(bytes, HEADER_BYTES);
    try {
      T message = dialect.reader.read(null, in);
      if (in.remaining() == 0) {
        return message;
      }
    } catch (IOException | RuntimeException e) {
      // Avro reports a bad union branch, enum or date through assorted unchecked exceptions.
      throw new BadMessageException(
          RejectionReason.UNDECODABLE, "the " + name + " is cut short or corrupt");
    }
    throw new BadMessageException(
        RejectionReason.UNDECODABLE, "bytes follow the end of the " + name);
  }

  /** Decodes a message that the product itself wrote, where a fault is not the input's. */
  public T decodeOwn(byte[] bytes) {
    try {
      return decode(bytes);
    } catch (BadMessageException e) {
      throw new IllegalStateException(e.detail(), e);
    }
  }
}
