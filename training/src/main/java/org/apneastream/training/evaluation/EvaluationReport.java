package org.apneastream.training.evaluation;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apneastream.signal.packing.Resources;

/** An evaluation's results, as JSON and as a page that needs no other file. */
public record EvaluationReport(String model, List<Result> results) {
  /** Writes evaluation.json and report.html. */
  public void write(Path folder) throws IOException {
    write(this, "report", folder);
  }

  /** A figure that is NaN is written as null. */
  static void write(Record report, String page, Path folder) throws IOException {
    String json =
        new ObjectMapper()
            .writeValueAsString(report)
            .replaceAll(
                "(?<=(Ahi|Accuracy|Sensitivity|Specificity|Kappa|bias|reach)\":)\"NaN\"", "null");
    Files.writeString(folder.resolve("evaluation.json"), json + "\n");
    // The names come from users' files, and without a < none can end the script element.
    Files.writeString(
        folder.resolve("report.html"),
        resource(page + ".html")
            .replace("/*STYLE*/", resource("report.css"))
            .replace("/*SCRIPT*/", resource("plots.js") + resource(page + ".js"))
            .replace("/*DATA*/", json.replace("<", "\\u003c")));
  }

  private static String resource(String name) {
    return Resources.text(EvaluationReport.class, name);
  }
}
