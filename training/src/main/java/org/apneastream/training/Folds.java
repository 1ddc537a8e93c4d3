package org.apneastream.training;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Deals whole patients into folds that are alike in cohort and severity. Patients who share a
 * recording, as some in Apnea-ECG do under different names, stay together.
 */
public final class Folds {
  /** So many equal intervals in a row do not come about by chance. */
  private static final int RUN_BEATS = 24;

  private final Map<String, Integer> byPatient = new HashMap<>();

  private final Map<String, String> twins;

  private Folds(Map<String, String> twins) {
    this.twins = twins;
  }

  public static Folds of(List<LabelledNight> nights, int count) {
    Map<String, String> twins = twins(nights);
    List<List<LabelledNight>> groups =
        new ArrayList<>(
            nights.stream()
                .collect(
                    Collectors.groupingBy(
                        night -> root(twins, night.patient()), TreeMap::new, Collectors.toList()))
                .values());
    groups.sort(
        Comparator.<List<LabelledNight>, String>comparing(group -> group.get(0).cohort())
            .thenComparingDouble(
                group ->
                    group.stream()
                        .filter(night -> !night.forReporting())
                        .mapToDouble(LabelledNight::apneaShare)
                        .average()
                        .orElse(2)));
    Folds folds = new Folds(twins);
    for (int i = 0; i < groups.size(); i++) {
      for (LabelledNight night : groups.get(i)) {
        folds.byPatient.put(night.patient(), i % count);
      }
    }
    return folds;
  }

  /** Links each patient to one with whom they share a recording. */
  private static Map<String, String> twins(List<LabelledNight> nights) {
    Map<Long, String> owners = new HashMap<>();
    Map<String, String> twins = new HashMap<>();
    for (LabelledNight night : nights) {
      long[] times = night.beats().timesMillis();
      Map<String, Integer> shared = new TreeMap<>();
      Set<Long> runs = new HashSet<>();
      for (int start = 1; start + RUN_BEATS <= times.length; start++) {
        long hash = 0;
        for (int i = start; i < start + RUN_BEATS; i++) {
          hash = 1_000_003 * hash + times[i] - times[i - 1];
        }
        // A sample of the runs, chosen by their content, so that a shifted copy has the same.
        if (hash % 61 == 0 && runs.add(hash)) {
          shared.merge(owners.computeIfAbsent(hash, key -> night.patient()), 1, Integer::sum);
        }
      }
      shared.forEach(
          (other, common) -> {
            if (common > runs.size() / 10
                && !root(twins, other).equals(root(twins, night.patient()))) {
              twins.put(root(twins, night.patient()), root(twins, other));
            }
          });
    }
    return twins;
  }

  private static String root(Map<String, String> twins, String patient) {
    String linked = twins.get(patient);
    return linked == null ? patient : root(twins, linked);
  }

  public int of(LabelledNight night) {
    return Objects.requireNonNull(byPatient.get(night.patient()));
  }

  public List<LabelledNight> allBut(int fold, List<LabelledNight> nights) {
    return nights.stream().filter(night -> of(night) != fold).toList();
  }

  /** The nights of other patients than these nights' and those who share a recording with them. */
  public List<LabelledNight> strangersTo(List<LabelledNight> tested, List<LabelledNight> nights) {
    Set<String> known =
        tested.stream().map(night -> root(twins, night.patient())).collect(Collectors.toSet());
    return nights.stream().filter(night -> !known.contains(root(twins, night.patient()))).toList();
  }
}
