package org.apneastream.compatibility;

import static japicmp.model.JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE;
import static japicmp.model.JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_SUPERCLASS;
import static japicmp.model.JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_TO_CLASS;
import static japicmp.model.JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE;
import static japicmp.model.JApiCompatibilityChangeType.METHOD_MOVED_TO_SUPERCLASS;
import static japicmp.model.JApiCompatibilityChangeType.METHOD_NOW_ABSTRACT;
import static japicmp.model.JApiCompatibilityChangeType.METHOD_NOW_FINAL;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiMethod;
import japicmp.model.JApiParameter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What japicmp finds between two jars that would stop a program from linking or compiling. */
final class ClassBreaks {
  /** These harm only a subclass, and japicmp reports them even where none can be written. */
  private static final Set<JApiCompatibilityChangeType> FOR_SUBCLASSES =
      Set.of(
          METHOD_ADDED_TO_INTERFACE,
          METHOD_ABSTRACT_ADDED_TO_CLASS,
          METHOD_ABSTRACT_ADDED_IN_SUPERCLASS,
          METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE,
          METHOD_NOW_ABSTRACT,
          METHOD_NOW_FINAL,
          METHOD_MOVED_TO_SUPERCLASS);

  private final Set<String> found = new TreeSet<>();
  private final Extensible released;

  private ClassBreaks(Extensible released) {
    this.released = released;
  }

  static Set<String> between(Path releasedJar, Path todaysJar) throws IOException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setNoAnnotations(true);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(classPath(releasedJar));
    options.setNewClassPath(classPath(todaysJar));
    ClassBreaks breaks = new ClassBreaks(Extensible.in(releasedJar));
    Extensible today = Extensible.in(todaysJar);
    for (JApiClass type :
        new JarArchiveComparator(options).compare(archive(releasedJar), archive(todaysJar))) {
      String name = type.getFullyQualifiedName();
      if (type.getChangeStatus() != JApiChangeStatus.NEW && !PublicClasses.isInternal(name)) {
        breaks.addAllOf(type);
        if (type.getNewClass().isPresent() && breaks.released.has(name) && !today.has(name)) {
          breaks.found.add(name + ": now sealed or final");
        }
      }
    }
    return breaks.found;
  }

  private static List<String> classPath(Path jar) {
    List<String> entries = new ArrayList<>(List.of(jar.toString()));
    entries.addAll(List.of(System.getProperty("java.class.path").split(File.pathSeparator)));
    return entries;
  }

  private static JApiCmpArchive archive(Path jar) {
    return new JApiCmpArchive(jar.toFile(), jar.toString());
  }

  private void addAllOf(JApiClass type) {
    add(type, "", type);
    if (type.getChangeStatus() == JApiChangeStatus.REMOVED) {
      return;
    }
    add(type, "", type.getSuperclass());
    type.getInterfaces()
        .forEach(parent -> add(type, " as " + parent.getFullyQualifiedName(), parent));
    type.getFields().forEach(field -> add(type, "." + field.getName(), field));
    Stream.<JApiBehavior>concat(type.getConstructors().stream(), type.getMethods().stream())
        .forEach(member -> addAllOf(type, member));
  }

  private void addAllOf(JApiClass type, JApiBehavior member) {
    String signature =
        member.getParameters().stream()
            .map(JApiParameter::getType)
            .map(name -> name.replaceAll(".*\\.", ""))
            .collect(Collectors.joining(", ", "(", ")"));
    if (member instanceof JApiMethod method) {
      signature = "." + method.getName() + signature;
      add(type, signature, method.getReturnType());
    }
    add(type, signature, member);
    for (JApiParameter parameter : member.getParameters()) {
      add(type, signature, parameter);
    }
  }

  private void add(JApiClass type, String member, JApiCompatibility element) {
    String name = type.getFullyQualifiedName();
    element.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .filter(change -> released.has(name) || !FOR_SUBCLASSES.contains(change.getType()))
        .map(change -> change.getType().name().toLowerCase(Locale.ROOT).replace('_', ' '))
        .forEach(change -> found.add(name + member + ": " + change));
  }
}
