package org.apneastream.recordings.internal.ishne;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.apneastream.recordings.Contents;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.Start;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.signals.Channel;
import org.apneastream.recordings.signals.Channels;
import org.apneastream.recordings.signals.Signal;
import org.jspecify.annotations.Nullable;

/**
 * A Holter file in the ISHNE Standard Output Format (Badilini 1998): a header of fixed size, free
 * text, and the leads' 16-bit samples in turn. The header's offsets are those of ishneholterlib.
 */
public final class IshneFile {
  private static final String MAGIC = "ISHNE1.0";
  private static final int HEADER_BYTES = 522;
  private static final int MOST_LEADS = 12;

  private static final int SAMPLES_AT = 14;
  private static final int ECG_OFFSET_AT = 22;
  private static final int DATE_AT = 138;
  private static final int TIME_AT = 150;
  private static final int LEADS_AT = 156;
  private static final int LEAD_CODES_AT = 158;
  private static final int NANOVOLTS_AT = 206;
  private static final int HERTZ_AT = 272;

  /** By their codes, from 2. Codes 0 and 1 are an unknown and any bipolar lead. */
  private static final List<String> LEAD_NAMES =
      List.of(
          "ECG X", "ECG Y", "ECG Z", "I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4",
          "V5", "V6", "ECG ES", "ECG AS", "ECG AI");

  private IshneFile() {}

  /** By how it begins, since WFDB and others use its extension, .ecg, too. */
  public static boolean claims(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1).equals(MAGIC);
    } catch (IOException e) {
      return false;
    }
  }

  public static Contents read(Path file, ReadOptions options) throws BadFileException {
    ByteBuffer header;
    long size;
    try (InputStream in = Files.newInputStream(file)) {
      header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
      size = Files.size(file);
    } catch (IOException e) {
      throw BadFileException.unreadable(file, e);
    }
    if (header.limit() < HEADER_BYTES) {
      throw new BadFileException(file, "the file ends within its ISHNE header");
    }
    int leads = (int) within(file, "number of leads", header.getShort(LEADS_AT), 1, MOST_LEADS);
    int hertz = (int) within(file, "sampling rate", header.getShort(HERTZ_AT), 1, Short.MAX_VALUE);
    long offset =
        within(file, "offset of the ECG", header.getInt(ECG_OFFSET_AT), HEADER_BYTES, size);
    long stored = (size - offset) / Short.BYTES / leads;
    // Some writers count one lead's samples, and some those of all leads.
    long promised = Integer.toUnsignedLong(header.getInt(SAMPLES_AT));
    if (stored < promised && stored != promised / leads) {
      options.cutShort(file, "after %s samples of each lead".formatted(stored));
    }
    List<Channel> channels = new ArrayList<>();
    for (int lead = 0; lead < leads; lead++) {
      int code = header.getShort(LEAD_CODES_AT + Short.BYTES * lead) - 2;
      int nanovolts = header.getShort(NANOVOLTS_AT + Short.BYTES * lead);
      Signal signal =
          new IshneSignal(
              file, offset, leads, lead, hertz, stored, nanovolts > 0 ? nanovolts / 1000.0 : 1);
      channels.add(
          new Channel(
              code >= 0 && code < LEAD_NAMES.size() ? LEAD_NAMES.get(code) : "ECG " + (lead + 1),
              nanovolts > 0 ? "uV" : "",
              () -> signal));
    }
    return Channels.contents(file, start(header), channels, options);
  }

  private static long within(Path file, String name, long value, long least, long most)
      throws BadFileException {
    if (value < least || value > most) {
      throw new BadFileException(
          file,
          "the ISHNE header's %s is %s; it must be from %s to %s"
              .formatted(name, value, least, most));
    }
    return value;
  }

  /** What a writer does not know, it fills with -9 or with zeros. */
  private static Start start(ByteBuffer header) {
    LocalDate date = date(header);
    try {
      LocalTime time =
          LocalTime.of(
              header.getShort(TIME_AT), header.getShort(TIME_AT + 2), header.getShort(TIME_AT + 4));
      return date == null && time.equals(LocalTime.MIDNIGHT)
          ? Start.UNKNOWN
          : new Start(date, time);
    } catch (DateTimeException e) {
      return Start.UNKNOWN;
    }
  }

  private static @Nullable LocalDate date(ByteBuffer header) {
    int year = header.getShort(DATE_AT + 4);
    try {
      return year < 1900 || year > 9999
          ? null
          : LocalDate.of(year, header.getShort(DATE_AT + 2), header.getShort(DATE_AT));
    } catch (DateTimeException e) {
      return null;
    }
  }
}
