package org.apneastream.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.flink.util.FileUtils;
import org.apneastream.recordings.RecordingFiles;

/** How the time to read an ECG grows with its length, in this process's heap of 1 GB. */
final class ReaderBenchmark {
  private static final int HERTZ = 250;
  private static final int SHORT_SECONDS = 2 * 3600;

  private ReaderBenchmark() {}

  static void run(Figures figures) throws Exception {
    Path folder = Files.createTempDirectory("apneastream-benchmark");
    try {
      for (String name : List.of("r.edf", "r.hea", "r.csv")) {
        Path file = folder.resolve(name);
        double unused = secondsToRead(file, SHORT_SECONDS);
        double ratio = secondsToRead(file, 10 * SHORT_SECONDS) / secondsToRead(file, SHORT_SECONDS);
        figures.put("read_tenfold_time_ratio_" + name.substring(2), ratio);
      }
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  private static double secondsToRead(Path file, int seconds) throws Exception {
    write(file, seconds);
    long start = System.nanoTime();
    RecordingFiles.read(file).trace().forEachSpan(span -> {});
    return (System.nanoTime() - start) / 1e9;
  }

  private static void write(Path file, int seconds) throws IOException {
    String name = String.valueOf(file.getFileName());
    if (name.endsWith("hea")) {
      Files.writeString(file, "r 1 " + HERTZ + "\nr.dat 16\n");
    }
    try (OutputStream out =
        new BufferedOutputStream(
            Files.newOutputStream(file.resolveSibling(name.replace("hea", "dat"))))) {
      if (name.endsWith("edf")) {
        out.write(
            "%-184s%-52s%-8s%-8s%-4s%-96s%-8s%-8s%-8s%-8s%-88s%-40s"
                .formatted(0, 512, seconds, 1, 1, "ECG", "uV", -999, 999, -999, 999, HERTZ)
                .getBytes(UTF_8));
      }
      Random random = new Random(1);
      for (int i = 0; i < seconds * HERTZ; i++) {
        int value = random.nextInt(128);
        out.write(
            name.endsWith("csv")
                ? (i * (1000 / HERTZ) + ";" + value + "\n").getBytes(UTF_8)
                : new byte[] {(byte) value, 0});
      }
    }
  }
}
