package org.apneastream.signal.packing;

/**
 * The name and version of one type's packed form. The type calls {@link #write} as it packs and
 * {@link #read} as it unpacks, so it can take a new field without a change to the types that embed
 * it.
 *
 * <p>Packed bytes list each layout once, and only those beyond version 1. To add a field, raise the
 * version, and unpack the field only where {@link #read} says that it is there.
 *
 * @param name is stored, so it never changes
 */
public record Layout(String name, int version) {
  public Layout {
    if (version < 1) {
      throw new IllegalArgumentException("versions count from 1");
    }
  }

  /** Notes that the bytes hold this version, and returns the packer. */
  public Packer write(Packer out) {
    if (version > 1) {
      out.note(this);
    }
    return out;
  }

  /** The version that the bytes hold. A later one than this is refused, not misread. */
  public int read(Unpacker in) {
    int stored = in.versionOf(name);
    if (stored > version) {
      throw new IllegalStateException(
          "a later release stored \"%s\" in version %s, and this one reads up to version %s"
              .formatted(name, stored, version));
    }
    return stored;
  }
}
