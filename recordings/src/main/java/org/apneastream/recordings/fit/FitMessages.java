package org.apneastream.recordings.fit;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.files.FileContent;

/** Walks the messages of a FIT file, and of the files that are chained to it. */
final class FitMessages {
  static final long NO_TIME = 0xFFFFFFFFL;
  private static final int TIMESTAMP = 253;
  private static final int CRC_BYTES = 2;

  private record Field(int at, int bytes) {}

  private record Definition(int type, ByteOrder order, int bytes, Map<Integer, Field> fields) {}

  /** One message. */
  static final class Message {
    private final Definition form;
    private final ByteBuffer content;
    private long seconds;

    private Message(Definition form, ByteBuffer content) {
      this.form = form;
      this.content = content.order(form.order);
      seconds = time(TIMESTAMP);
    }

    /** Its number in the FIT profile. */
    int type() {
      return form.type;
    }

    /** Its timestamp, or {@link #NO_TIME}. */
    long seconds() {
      return seconds;
    }

    long time(int number) {
      Field field = form.fields.get(number);
      return field == null || field.bytes != Integer.BYTES
          ? NO_TIME
          : Integer.toUnsignedLong(content.getInt(field.at));
    }

    /** A field's 16-bit values, without those that are marked as invalid. */
    int[] values(int number) {
      Field field = form.fields.getOrDefault(number, new Field(0, 0));
      return IntStream.range(0, field.bytes / Short.BYTES)
          .map(i -> Short.toUnsignedInt(content.getShort(field.at + Short.BYTES * i)))
          .filter(value -> value != 0xFFFF)
          .toArray();
    }
  }

  private FitMessages() {}

  static void forEach(Path file, ReadOptions options, Consumer<Message> action)
      throws BadFileException {
    byte[] bytes = FileContent.bytes(file);
    if (!beginsAt(bytes, 0)) {
      throw new BadFileException(file, "not a FIT file: it does not begin with their header");
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    try {
      for (int from = 0; beginsAt(bytes, from); from = in.position() + CRC_BYTES) {
        long size = Integer.toUnsignedLong(in.order(ByteOrder.LITTLE_ENDIAN).getInt(from + 4));
        in.position(from + bytes[from]);
        walk(file, in, in.position() + size, action);
      }
    } catch (BufferUnderflowException e) {
      options.cutShort(file, "after " + bytes.length + " bytes");
    }
  }

  private static boolean beginsAt(byte[] bytes, int at) {
    return bytes.length >= at + 14
        && bytes[at] >= 12
        && bytes[at] <= 14
        && new String(bytes, at + 8, 4, StandardCharsets.ISO_8859_1).equals(".FIT");
  }

  private static void walk(Path file, ByteBuffer in, long end, Consumer<Message> action)
      throws BadFileException {
    Map<Integer, Definition> definitions = new HashMap<>();
    long latest = NO_TIME;
    while (in.position() < end) {
      int header = in.get();
      if ((header & 0xC0) == 0x40) {
        definitions.put(header & 0xF, define(in, (header & 0x20) != 0));
        continue;
      }
      Definition form = definitions.get(header < 0 ? (header >> 5) & 3 : header & 0xF);
      if (form == null) {
        throw new BadFileException(
            file, "it is corrupt: the message at byte " + in.position() + " has no definition");
      }
      byte[] content = new byte[form.bytes];
      in.get(content);
      Message message = new Message(form, ByteBuffer.wrap(content));
      if (header < 0 && latest != NO_TIME) {
        // A compressed header holds the time's last five bits.
        message.seconds = latest + ((header - latest) & 0x1F);
      }
      latest = message.seconds == NO_TIME ? latest : message.seconds;
      action.accept(message);
    }
  }

  private static Definition define(ByteBuffer in, boolean withDeveloperFields) {
    ByteOrder order =
        in.order(ByteOrder.BIG_ENDIAN).getShort() % 256 == 0
            ? ByteOrder.LITTLE_ENDIAN
            : ByteOrder.BIG_ENDIAN;
    int type = Short.toUnsignedInt(in.order(order).getShort());
    Map<Integer, Field> fields = new HashMap<>();
    int bytes = 0;
    for (int list = 0; list < (withDeveloperFields ? 2 : 1); list++) {
      for (int left = Byte.toUnsignedInt(in.get()); left > 0; left--) {
        byte[] field = new byte[3];
        in.get(field);
        if (list == 0) {
          fields.put(Byte.toUnsignedInt(field[0]), new Field(bytes, Byte.toUnsignedInt(field[1])));
        }
        bytes += Byte.toUnsignedInt(field[1]);
      }
    }
    return new Definition(type, order, bytes, fields);
  }
}
