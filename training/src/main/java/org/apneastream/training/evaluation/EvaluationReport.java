package org.apneastream.training.evaluation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** An evaluation's results, as JSON and as a page that needs no other file. */
public record EvaluationReport(String model, List<Result> results) {
  /** Writes evaluation.json and report.html. */
  public void write(Path folder) throws IOException {
    String json = new ObjectMapper().writeValueAsString(this);
    Files.writeString(folder.resolve("evaluation.json"), json + "\n");
    // The names come from users' files, and without a < none can end the script element.
    Files.writeString(
        folder.resolve("report.html"),
        resource("report.html")
            .replace("/*STYLE*/", resource("report.css"))
            .replace("/*SCRIPT*/", resource("report.js"))
            .replace("/*DATA*/", json.replace("<", "\\u003c")));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(EvaluationReport.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
