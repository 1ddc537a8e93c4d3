package org.apneastream.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a version says of each of its flags, fields or columns, as in "--port: defaults to 8080". A
 * later version may offer more and require less, but not the reverse.
 */
final class Promises {
  private static final String REQUIRES = "requires ";

  private final Map<String, Set<String>> bySubject = new LinkedHashMap<>();

  void offer(String subject, String terms) {
    bySubject.computeIfAbsent(subject, unused -> new LinkedHashSet<>()).add(terms);
  }

  void require(String subject, String what) {
    offer(subject, REQUIRES + what);
  }

  /** One line for each subject that has lost an offer or gained a requirement. */
  List<String> brokenBy(Promises today) {
    List<String> breaks = new ArrayList<>();
    List<String> gone = new ArrayList<>();
    bySubject.forEach(
        (subject, before) -> {
          Set<String> after = today.bySubject.get(subject);
          if (after == null) {
            if (gone.stream().noneMatch(whole -> isPart(subject, whole))) {
              gone.add(subject);
              breaks.add(subject + ": is gone");
            }
            return;
          }
          List<String> lost =
              before.stream()
                  .filter(terms -> !after.contains(terms) && !terms.startsWith(REQUIRES))
                  .toList();
          List<String> gained = after.stream().filter(terms -> !before.contains(terms)).toList();
          if (!lost.isEmpty() || gained.stream().anyMatch(terms -> terms.startsWith(REQUIRES))) {
            breaks.add(subject + ":" + listed(" no longer ", lost) + listed(" now ", gained));
          }
        });
    return breaks;
  }

  /** As a flag is of its command, or a field of its route. */
  private static boolean isPart(String subject, String whole) {
    return subject.matches(Pattern.quote(whole) + "[ ,\\[{].*");
  }

  private static String listed(String heading, List<String> terms) {
    return terms.isEmpty() ? "" : heading + '"' + String.join("\", \"", terms) + "\".";
  }

  void write(Path file) throws IOException {
    List<String> lines = new ArrayList<>();
    bySubject.forEach((subject, terms) -> lines.add(subject + "\t" + String.join("\t", terms)));
    Files.write(file, lines);
  }

  static Promises read(Path file) throws IOException {
    Promises promises = new Promises();
    for (String line : Files.readAllLines(file)) {
      List<String> cells = List.of(line.split("\t", -1));
      cells.subList(1, cells.size()).forEach(terms -> promises.offer(cells.get(0), terms));
    }
    return promises;
  }
}
