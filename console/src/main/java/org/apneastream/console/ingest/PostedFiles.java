package org.apneastream.console.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apneastream.console.http.Problem;
import org.apneastream.schemas.Rules;
import org.jspecify.annotations.Nullable;

/** A multipart form, with its files in a private temporary folder until this is closed. */
final class PostedFiles implements AutoCloseable {
  private static final long MOST_BYTES = 2L << 30;
  private static final int MOST_FILES = 200;
  private static final int LONGEST_FIELD = 1000;

  private final Path root = Files.createTempDirectory("apneastream-upload");
  private final Path folder = Files.createDirectory(root.resolve("files"));
  private final Map<String, String> fields = new HashMap<>();

  PostedFiles() throws IOException {}

  void receive(HttpServletRequest request) throws IOException {
    if (request.getContentLengthLong() > MOST_BYTES) {
      throw new Problem(413, "files", "The files are over the limit of 2 GB.");
    }
    request.setAttribute(
        "org.eclipse.jetty.multipartConfig",
        new MultipartConfigElement(root.toString(), MOST_BYTES, MOST_BYTES, LONGEST_FIELD));
    Collection<Part> parts;
    try {
      parts = request.getParts();
    } catch (ServletException | RuntimeException e) {
      throw Problem.in("body", "must be a whole multipart form of at most 2 GB");
    }
    int files = 0;
    for (Part part : parts) {
      String name = part.getSubmittedFileName();
      if (name == null && part.getSize() <= LONGEST_FIELD) {
        fields.put(part.getName(), new String(part.getInputStream().readAllBytes(), UTF_8));
      } else if (name == null || ++files > MOST_FILES) {
        throw new Problem(
            413,
            "files",
            "The form is over the limit of %s files, or of %s bytes a field."
                .formatted(MOST_FILES, LONGEST_FIELD));
      } else {
        part.write(place(name).toString());
      }
    }
    if (files == 0) {
      throw Problem.in("files", "is missing");
    }
  }

  private Path place(String given) {
    String name = given.substring(Math.max(given.lastIndexOf('/'), given.lastIndexOf('\\')) + 1);
    if (!name.matches("[^.\\p{Cc}]\\P{Cc}*")
        || name.getBytes(UTF_8).length > 200
        || Files.exists(folder.resolve(name))) {
      throw Problem.in(
          "files", "must have different names of up to 200 bytes, which do not begin with a dot");
    }
    return folder.resolve(name);
  }

  Path folder() {
    return folder;
  }

  /** Null if it is absent or blank. */
  @Nullable String optional(String field) {
    String value = fields.getOrDefault(field, "").strip();
    return value.isEmpty() ? null : value;
  }

  String id(String field) {
    String value = optional(field);
    if (value == null || !Rules.isId(value)) {
      throw Problem.in(field, "must be 1 to 128 printable characters");
    }
    return value;
  }

  /** A message about the files, without this server's path. */
  String told(@Nullable String message) {
    return Objects.toString(message, "")
        .replace(folder + File.separator, "")
        .replace(folder + ": the folder has", "the files have")
        .replace("--channel", "the field \"ECG channel\"")
        .replace("--flow-sensor", "the field \"Airflow sensor\"")
        .replace("--flow", "the field \"Airflow channel\"")
        .replace("--spo2", "the field spo2")
        .replace("--rate", "the field \"Samples a second\"");
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    }
  }
}
