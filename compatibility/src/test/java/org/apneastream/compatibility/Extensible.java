package org.apneastream.compatibility;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipInputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;

/** The types in a jar that another program can extend or implement. */
final class Extensible {
  private final Set<String> notFinal = new HashSet<>();
  private final Map<String, List<String>> permitted = new HashMap<>();

  private Extensible() {}

  static Extensible in(Path jar) throws IOException {
    Extensible types = new Extensible();
    try (ZipInputStream entries = new ZipInputStream(Files.newInputStream(jar))) {
      for (var entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
        if (entry.getName().endsWith(".class")) {
          types.add(new ClassReader(entries.readAllBytes()));
        }
      }
    }
    return types;
  }

  private void add(ClassReader type) {
    String name = type.getClassName().replace('/', '.');
    if (!Modifier.isFinal(type.getAccess())) {
      notFinal.add(name);
    }
    type.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public void visitPermittedSubclass(String subclass) {
            permitted
                .computeIfAbsent(name, unused -> new ArrayList<>())
                .add(subclass.replace('/', '.'));
          }
        },
        0);
  }

  /** A sealed type can be extended by way of a subtype that is not. */
  boolean has(String name) {
    return permitted.containsKey(name)
        ? permitted.get(name).stream().anyMatch(this::has)
        : notFinal.contains(name);
  }
}
