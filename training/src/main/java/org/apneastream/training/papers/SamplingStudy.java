package org.apneastream.training.papers;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.RecordingFiles;
import org.apneastream.recordings.Trace;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.recordings.wfdb.WfdbAnnotations;
import org.apneastream.recordings.wfdb.WfdbRecord;
import org.apneastream.signal.ecg.BeatDetector;
import org.apneastream.signal.energy.NodeEnergy;
import org.apneastream.signal.sampling.Sampling;
import org.apneastream.signal.sampling.SparseEcg;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.Minutes;
import org.apneastream.signal.stages.Samples;
import org.apneastream.signal.stages.Span;

/**
 * Thesis 2.3: beat detection on MIT-BIH's MLII leads, sampled a minute at a time as a device does.
 */
public final class SamplingStudy {
  private static final String LEAD = "MLII";
  private static final int RECORDS = 46;

  /** Table 2.1. */
  private static final Map<Sampling, String> THESIS_F1 =
      Map.of(
          Sampling.UNIFORM,
          "99.79",
          Sampling.COMPRESSED_SENSING,
          "99.73",
          Sampling.LEVEL_CROSSING,
          "99.74",
          Sampling.KNOWLEDGE_BASED,
          "99.73");

  /** What one scheme came to. */
  private static final class SchemeTotals {
    BeatAgreement beats = BeatAgreement.NONE;
    long samples;
    final DoubleSummaryStatistics intervalErrorMillis = new DoubleSummaryStatistics();
    double seconds;
  }

  private final Map<Sampling, SchemeTotals> totalsByScheme = new EnumMap<>(Sampling.class);

  public SamplingStudy(Path mitBih) throws BadFileException {
    int records = 0;
    for (Path header : RecordingFiles.in(mitBih)) {
      // The download has a folder of excerpts too.
      if (header.equals(mitBih.resolve(RecordingFiles.name(header) + ".hea"))
          && WfdbRecord.header(header).signalLines().stream()
              .anyMatch(line -> line.strip().endsWith(LEAD))) {
        add(header);
        records++;
      }
    }
    Dataset.MIT_BIH.require(mitBih, records, RECORDS, "records with the lead " + LEAD);
  }

  private void add(Path header) throws BadFileException {
    Trace ecg = RecordingFiles.read(header, new ReadOptions(LEAD, warning -> {})).trace();
    if (ecg.hertz() == 0) {
      throw new BadFileException(header, "its signal file is missing");
    }
    WfdbAnnotations marks = WfdbAnnotations.read(WfdbRecord.part(header, "atr"), ecg.hertz());
    List<Samples> minutes = new ArrayList<>();
    for (long from = 0; from < ecg.endMillis(); from += Minutes.MILLIS) {
      minutes.add((Samples) ecg.read(from, Math.min(ecg.endMillis(), from + Minutes.MILLIS)));
    }
    long[] uniform = beats(List.copyOf(minutes));
    for (Sampling sampling : Sampling.values()) {
      SchemeTotals totals = totalsByScheme.computeIfAbsent(sampling, key -> new SchemeTotals());
      Optional<Function<Samples, SparseEcg>> sampler = sampling.sampler();
      List<Span> rebuilt = new ArrayList<>();
      for (Samples minute : minutes) {
        Optional<SparseEcg> sent = sampler.map(sample -> sample.apply(minute));
        totals.samples += sent.map(SparseEcg::count).orElse(minute.values().length);
        rebuilt.add(
            sent.map(
                    sparse ->
                        sparse.rebuild(
                            minute.startMillis(),
                            minute.endMillis(),
                            minute.hertz(),
                            minute.microvoltsPerUnit()))
                .orElse(minute));
      }
      totals.seconds += ecg.endMillis() / 1000.0;
      long[] found = beats(rebuilt);
      totals.beats = totals.beats.plus(BeatAgreement.of(marks, found));
      BeatAgreement.intervalErrors(uniform, found).forEach(totals.intervalErrorMillis);
    }
  }

  private static long[] beats(List<Span> ecg) {
    return Beats.join(new BeatDetector().run(ecg)).timesMillis();
  }

  /** Samples a second, over all records. */
  public double hertz(Sampling sampling) {
    return totals(sampling).samples / totals(sampling).seconds;
  }

  private SchemeTotals totals(Sampling sampling) {
    return Objects.requireNonNull(totalsByScheme.get(sampling));
  }

  public Comparison table() {
    return new Comparison(
        "Sampling, on MIT-BIH's 46 MLII leads",
        List.of("Sampling", "F1, %", "Thesis", "Samples a second", "Thesis", "Intervals moved, ms"),
        Arrays.stream(Sampling.values())
            .map(
                sampling ->
                    List.of(
                        sampling.label(),
                        Comparison.figure(totals(sampling).beats.f1Percent(), 2),
                        Objects.requireNonNull(THESIS_F1.get(sampling)),
                        Comparison.figure(hertz(sampling), 1),
                        Comparison.figure(sampling.thesisHertz(NodeEnergy.ECG_HERTZ), 1),
                        Comparison.figure(totals(sampling).intervalErrorMillis.getAverage(), 1)))
            .toList());
  }
}
