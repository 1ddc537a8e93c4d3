package org.apneastream.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassBreaksTest {
  @TempDir Path scratch;

  private Path jar(String version, String... sources) throws Exception {
    String classes = scratch.resolve(version).toString();
    List<String> arguments =
        new ArrayList<>(List.of("--release", "17", "-proc:none", "-d", classes));
    for (String source : sources) {
      arguments.add(Path.of(getClass().getResource(version + "/" + source).toURI()).toString());
    }
    run("javac", arguments.toArray(String[]::new));
    run("jar", "cf", classes + ".jar", "-C", classes, ".");
    return Path.of(classes + ".jar");
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  @Test
  void additionsAnInternalBaseAndASealedTypesNewMethodPassButChangesDoNot() throws Exception {
    assertThat(
            ClassBreaks.between(
                jar("before", "Library.java"), jar("after", "Library.java", "Base.java")))
        .map(line -> line.replace("example.Library$", ""))
        .containsExactlyInAnyOrder(
            "Ajar.added(): method added to interface",
            "Changed.removed(): method removed",
            "Changed.retyped(): method return type generics changed",
            "Changed.throwing(): method now throws checked exception",
            "Open.added(): method added to interface",
            "Removed: class removed",
            "ToBeSealed: now sealed or final");
  }
}
