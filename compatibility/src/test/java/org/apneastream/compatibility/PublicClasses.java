package org.apneastream.compatibility;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Today's public classes of the library modules, as class files without code. */
final class PublicClasses {
  private static final List<String> MODULES =
      List.of(
          "schemas", "signal", "operators", "jobs", "recordings", "device-replayer", "training");

  /** So that the same classes make the same jar. */
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private PublicClasses() {}

  static boolean isInternal(String className) {
    return className.contains(".internal.");
  }

  /** The jar also has their supertypes, whose members they inherit. */
  static void write(Path jar) throws IOException, ClassNotFoundException {
    Set<Class<?>> types = new TreeSet<>(Comparator.comparing(Class::getName));
    for (String module : MODULES) {
      for (String name : classNames(Path.of(module, "target", "classes"))) {
        Class<?> type = Class.forName(name, false, PublicClasses.class.getClassLoader());
        if (!isInternal(name) && isVisible(type)) {
          addWithSupertypes(type, types);
        }
      }
    }
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> type : types) {
        ZipEntry entry = new ZipEntry(type.getName().replace('.', '/') + ".class");
        entry.setTimeLocal(ENTRY_TIME);
        out.putNextEntry(entry);
        try (InputStream in = type.getResourceAsStream("/" + entry.getName())) {
          out.write(outline(in));
        }
      }
    }
  }

  private static List<String> classNames(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .map(file -> folder.relativize(file).toString())
          .filter(name -> name.endsWith(".class"))
          .map(name -> name.replaceFirst("\\.class$", "").replace(File.separatorChar, '.'))
          .toList();
    }
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int access) {
    return Modifier.isPublic(access) || Modifier.isProtected(access);
  }

  private static void addWithSupertypes(Class<?> type, Set<Class<?>> types) {
    if (type != null && type.getName().startsWith("org.apneastream.") && types.add(type)) {
      addWithSupertypes(type.getSuperclass(), types);
      Stream.of(type.getInterfaces()).forEach(parent -> addWithSupertypes(parent, types));
    }
  }

  private static byte[] outline(InputStream classFile) throws IOException {
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(classFile)
        .accept(
            new ClassVisitor(Opcodes.ASM9, writer) {
              @Override
              public FieldVisitor visitField(
                  int access, String name, String type, String signature, Object value) {
                return isVisible(access)
                    ? super.visitField(access, name, type, signature, value)
                    : null;
              }

              @Override
              public MethodVisitor visitMethod(
                  int access, String name, String type, String signature, String[] exceptions) {
                return isVisible(access)
                    ? super.visitMethod(access, name, type, signature, exceptions)
                    : null;
              }
            },
            ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    return writer.toByteArray();
  }
}
