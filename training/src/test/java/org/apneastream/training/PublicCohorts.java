package org.apneastream.training;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apneastream.recordings.ReadOptions;
import org.apneastream.recordings.files.BadFileException;
import org.apneastream.testing.Prerequisites;

/** The three public cohorts, read once for all tests. */
final class PublicCohorts {
  private static final Map<List<String>, List<LabelledNight>> READ = new HashMap<>();

  private PublicCohorts() {}

  static List<LabelledNight> all() throws BadFileException {
    return of("ucddb", "apnea-ecg", "hugcdn2014");
  }

  static synchronized List<LabelledNight> of(String... cohorts) throws BadFileException {
    List<String> key = List.of(cohorts);
    if (!READ.containsKey(key)) {
      READ.put(
          key,
          LabelledNight.readAll(
              key.stream().map(Prerequisites.HERE::data).toList(), ReadOptions.DEFAULT));
    }
    return READ.get(key);
  }
}
