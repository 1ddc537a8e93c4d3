package org.apneastream.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayersTest {
  static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.apneastream");

  @ParameterizedTest
  @CsvSource({
    "schemas, '', org.apache.avro",
    "signal, '', com.fasterxml.jackson org.hipparchus uk.me.berndporr",
    "operators, schemas signal, org.apache.avro org.apache.flink",
    "jobs, operators schemas signal, org.apache org.rocksdb org.flywaydb org.postgresql org.slf4j",
    "recordings, schemas signal, de.siegmar",
    "replayer, recordings schemas signal, ''",
    "console, recordings schemas signal, com.fasterxml.jackson com.github.benmanes com.nimbusds com.zaxxer de.siegmar io.javalin jakarta.servlet javax.crypto kotlin org.apache.avro org.eclipse.jetty org.jdbi org.slf4j",
    "training, recordings schemas signal, de.bwaldvogel com.fasterxml.jackson",
    "postgres, signal, com.sun.security.auth.module org.apache.commons",
    "cli.terminal, jobs recordings signal training, org.apache.commons org.apache.flink picocli",
    "cli.services, cli.terminal console jobs postgres schemas signal, kafka org.apache org.slf4j"
  })
  void aModuleUsesOnlyWhatItMay(String module, String modules, String libraries) {
    String[] allowed =
        Stream.concat(
                words(module + " " + modules).map(name -> "org.apneastream." + name),
                words(libraries + " java org.jspecify"))
            .map(name -> name + "..")
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("org.apneastream." + module + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(PRODUCT);
  }

  private static Stream<String> words(String text) {
    return Arrays.stream(text.strip().split(" "));
  }
}
