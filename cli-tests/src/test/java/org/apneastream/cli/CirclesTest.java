package org.apneastream.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Map;
import org.apneastream.recordings.RecordingFiles;
import org.apneastream.recordings.Sitting;
import org.apneastream.recordings.Sittings;
import org.junit.jupiter.api.Test;

/** No package leads back to itself, but for the exceptions that stand here. */
class CirclesTest {
  /** Each of these names classes of its parent, which names classes of it in turn. */
  private static final Map<String, String> ONE_WITH_ITS_PARENT =
      Map.of(
          "org.apneastream.recordings.signals", "org.apneastream.recordings",
          "org.apneastream.jobs.database", "org.apneastream.jobs",
          "org.apneastream.jobs.kafka", "org.apneastream.jobs");

  @Test
  void packagesAreFreeOfCircles() {
    slices().assignedFrom(new Packages()).should().beFreeOfCycles().check(LayersTest.PRODUCT);
  }

  private static final class Packages implements SliceAssignment {
    @Override
    public SliceIdentifier getIdentifierOf(JavaClass type) {
      // These call the formats' readers, which return the values that lie in the same package.
      if (belongToAnyOf(RecordingFiles.class, Sitting.class, Sittings.class).test(type)) {
        return SliceIdentifier.of("the entry points of recordings");
      }
      String name = type.getPackageName();
      return name.startsWith("org.apneastream")
          ? SliceIdentifier.of(ONE_WITH_ITS_PARENT.getOrDefault(name, name))
          : SliceIdentifier.ignore();
    }

    @Override
    public String getDescription() {
      return "packages";
    }
  }
}
