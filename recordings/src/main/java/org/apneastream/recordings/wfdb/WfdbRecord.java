package org.apneastream.recordings.wfdb;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apneastream.recordings.Contents;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.internal.ishne.IshneFile;
import org.apneastream.recordings.signals.Channels;
import org.apneastream.recordings.signals.Kind;
import org.apneastream.signal.stages.Beats;

/** A WFDB record, read from its signals or else from its beat annotations. */
public final class WfdbRecord {
  /** Audited annotations first. */
  private static final List<String> BEAT_ANNOTATORS =
      List.of("atr", "qrs", "ecg", "gqrs", "wqrs", "sqrs");

  private static final List<String> OTHER_PARTS = List.of("hea", "dat", "apn");

  private WfdbRecord() {}

  /** Whether the file is a part of a record, any of which stands for the whole. */
  public static boolean claims(Path file) {
    return (BEAT_ANNOTATORS.contains(extension(file)) || OTHER_PARTS.contains(extension(file)))
        && !IshneFile.claims(file);
  }

  /** Naming an annotation file, rather than another part, passes over the ECG. */
  public static Contents read(Path file, ReadOptions options) throws BadFileException {
    if (Files.exists(file) && !Files.exists(part(file, "hea"))) {
      throw new BadFileException(
          file,
          "it is no ISHNE file, and the header %s of a WFDB record does not lie beside it; add that, or export the recording as EDF"
              .formatted(part(file, "hea").getFileName()));
    }
    WfdbHeader header = header(file);
    if (BEAT_ANNOTATORS.contains(extension(file))) {
      return beats(Stream.concat(Stream.of(file), annotations(file).stream()).toList(), header);
    }
    try {
      Path headerFile = part(file, "hea");
      Contents signals =
          Channels.contents(
              headerFile, header.start(), WfdbChannels.of(headerFile, header, options), options);
      return signals.leads().containsKey(Kind.ECG)
              || signals.leads().containsKey(Kind.FLOW)
              || annotations(file).isEmpty()
          ? signals
          : beats(annotations(file), header);
    } catch (BadFileException noEcg) {
      List<Path> annotations = annotations(file);
      boolean hasSignal =
          !header.segmentLines().isEmpty() || WfdbSegment.hasFile(part(file, "hea"), header);
      if (hasSignal
          && (annotations.isEmpty() || options.channel() != null || options.flow() != null)) {
        throw noEcg;
      }
      if (annotations.isEmpty()) {
        throw new BadFileException(
            file,
            "neither its signal file nor beat annotations (.%s) lie beside it"
                .formatted(String.join(", .", BEAT_ANNOTATORS)));
      }
      if (hasSignal) {
        options.warnings().accept(noEcg.getMessage() + ". Its beat annotations are read instead");
      }
      return beats(annotations, header);
    }
  }

  private static List<Path> annotations(Path file) {
    return BEAT_ANNOTATORS.stream()
        .map(annotator -> part(file, annotator))
        .filter(Files::exists)
        .toList();
  }

  /** Of the first file that marks any. An audited one may mark only rhythms. */
  private static Contents beats(List<Path> annotations, WfdbHeader header) throws BadFileException {
    for (Path file : annotations) {
      long[] times = WfdbAnnotations.read(file, header.framesPerSecond()).beatTimesMillis();
      if (times.length > 0) {
        long endMillis =
            Math.max(
                Math.round(header.frames() * 1000 / header.framesPerSecond()),
                times[times.length - 1] + 1);
        return Contents.of(header.start(), new Beats(0, endMillis, times));
      }
    }
    throw new BadFileException(annotations.get(0), "the annotations mark no beats");
  }

  public static WfdbHeader header(Path file) throws BadFileException {
    return WfdbHeader.read(part(file, "hea"));
  }

  /** The record's file with this extension, which is in capitals if the given file's is. */
  public static Path part(Path file, String extension) {
    String name = String.valueOf(file.getFileName());
    String stem = name.substring(0, name.lastIndexOf('.') + 1);
    return file.resolveSibling(
        stem + (name.endsWith(extension(file)) ? extension : extension.toUpperCase(Locale.ROOT)));
  }

  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }
}
