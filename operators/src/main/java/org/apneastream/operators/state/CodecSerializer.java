package org.apneastream.operators.state;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apneastream.operators.internal.codecs.CodecIds;
import org.apneastream.operators.internal.codecs.EdgeCodec;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.jspecify.annotations.Nullable;

/** Serializes through a {@link Codec}. Each value carries its version, so none needs migrating. */
final class CodecSerializer<T> extends TypeSerializer<T> {
  private static final long serialVersionUID = 1L;

  private final Codec<T> codec;

  @SuppressWarnings("unchecked") // An EdgeCodec gives a codec of its own type.
  CodecSerializer(Codec<T> codec) {
    this.codec = codec instanceof EdgeCodec<?> edge ? (Codec<T>) edge.fresh() : codec;
  }

  private byte[] toBytes(T value) {
    Packer out = new Packer().number(codec.version());
    codec.pack(value, out);
    return out.toBytes();
  }

  private T fromBytes(byte[] bytes) {
    Unpacker in = new Unpacker(bytes);
    int version = in.integer();
    if (version > codec.version()) {
      throw new IllegalStateException(
          "a later release stored \"%s\" in version %s, and this one reads up to version %s"
              .formatted(CodecIds.idOf(codec.getClass()), version, codec.version()));
    }
    T value = codec.unpack(in, version);
    in.requireEnd(codec.getClass().getName());
    return value;
  }

  @Override
  public void serialize(T value, DataOutputView target) throws IOException {
    byte[] bytes = toBytes(value);
    target.writeInt(bytes.length);
    target.write(bytes);
  }

  @Override
  public T deserialize(DataInputView source) throws IOException {
    byte[] bytes = new byte[source.readInt()];
    source.readFully(bytes);
    return fromBytes(bytes);
  }

  @Override
  public T deserialize(T reuse, DataInputView source) throws IOException {
    return deserialize(source);
  }

  @Override
  public T copy(T from) {
    return codec instanceof EdgeCodec ? from : fromBytes(toBytes(from));
  }

  @Override
  public T copy(T from, T reuse) {
    return copy(from);
  }

  @Override
  public void copy(DataInputView source, DataOutputView target) throws IOException {
    int length = source.readInt();
    target.writeInt(length);
    target.write(source, length);
  }

  @Override
  public boolean isImmutableType() {
    return false;
  }

  @Override
  public TypeSerializer<T> duplicate() {
    return codec instanceof EdgeCodec ? new CodecSerializer<>(codec) : this;
  }

  @Override
  public @Nullable T createInstance() {
    return null;
  }

  @Override
  public int getLength() {
    return -1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CodecSerializer<?> that && alike(codec, that.codec);
  }

  static boolean alike(Codec<?> one, Codec<?> other) {
    return one.getClass() == other.getClass()
        && (!(one instanceof EdgeCodec<?> edge)
            || edge.variant().equals(((EdgeCodec<?>) other).variant()));
  }

  @Override
  public int hashCode() {
    return codec.getClass().getName().hashCode();
  }

  @Override
  public TypeSerializerSnapshot<T> snapshotConfiguration() {
    return new Snapshot<>(
        CodecIds.idOf(codec.getClass()), codec.version(), codec.getClass().getClassLoader());
  }

  /** Public, with a public constructor, because Flink creates it by name. */
  public static final class Snapshot<T> implements TypeSerializerSnapshot<T> {
    private String codecId;
    private int codecVersion;
    private ClassLoader loader;

    public Snapshot() {
      this("", 0, Snapshot.class.getClassLoader());
    }

    private Snapshot(String codecId, int codecVersion, ClassLoader loader) {
      this.codecId = codecId;
      this.codecVersion = codecVersion;
      this.loader = loader;
    }

    @Override
    public int getCurrentVersion() {
      return 1;
    }

    @Override
    public void writeSnapshot(DataOutputView out) throws IOException {
      out.writeUTF(codecId);
      out.writeInt(codecVersion);
    }

    @Override
    public void readSnapshot(int version, DataInputView in, ClassLoader userCodeLoader)
        throws IOException {
      codecId = CodecIds.idOfStored(in.readUTF());
      codecVersion = in.readInt();
      loader = userCodeLoader;
    }

    @Override
    @SuppressWarnings("unchecked") // This snapshot was taken of a Codec<T>.
    public TypeSerializer<T> restoreSerializer() {
      try {
        var constructor =
            Class.forName(CodecIds.classNameOf(codecId), true, loader).getDeclaredConstructor();
        constructor.setAccessible(true);
        return new CodecSerializer<>((Codec<T>) constructor.newInstance());
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(
            "this release has no state codec "
                + codecId
                + "; a later one may have written the state",
            e);
      }
    }

    /** State from a later version is refused, not misread. */
    @Override
    public TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(
        TypeSerializerSnapshot<T> stored) {
      return stored instanceof Snapshot<T> old
              && old.codecId.equals(codecId)
              && old.codecVersion <= codecVersion
          ? TypeSerializerSchemaCompatibility.compatibleAsIs()
          : TypeSerializerSchemaCompatibility.incompatible();
    }
  }
}
