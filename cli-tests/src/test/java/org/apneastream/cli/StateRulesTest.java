package org.apneastream.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apneastream.operators.internal.base.PatientOperator;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Stage;
import org.junit.jupiter.api.Test;

/** What a new operator, stage or stored type must not forget. */
class StateRulesTest {
  @Test
  void keyedStateComesOnlyFromWhereAnErasureReachesIt() {
    noClasses()
        .that()
        .resideInAnyPackage("org.apneastream.operators..", "org.apneastream.jobs..")
        .and()
        .doNotBelongToAnyOf(PatientState.class)
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "it gets keyed state",
                call ->
                    call.getTargetOwner().isAssignableTo(RuntimeContext.class)
                        && call.getName().matches("get\\w*State")))
        .check(LayersTest.PRODUCT);
    classes()
        .that()
        .resideInAPackage("org.apneastream.operators..")
        .and()
        .areAssignableTo(KeyedProcessFunction.class)
        .should()
        .beAssignableTo(PatientOperator.class)
        .check(LayersTest.PRODUCT);
  }

  @Test
  void everyStageAndEveryPublicTypeThatIsUnpackedReadsItsVersion() {
    assertThat(LayersTest.PRODUCT.stream().filter(StateRulesTest::needsALayout))
        .hasSizeGreaterThan(20)
        .filteredOn(
            type ->
                type.getMethodCallsFromSelf().stream()
                    .noneMatch(
                        call ->
                            call.getTargetOwner().isEquivalentTo(Layout.class)
                                && call.getName().equals("read")))
        .extracting(JavaClass::getName)
        .isEmpty();
  }

  /** An enum, or the choice among a sealed type's kinds, is only a tag. */
  private static boolean needsALayout(JavaClass type) {
    if (type.isEnum() || type.isInterface() || type.isAssignableTo(Codec.class)) {
      return false;
    }
    return type.getMethods().stream()
        .anyMatch(
            method ->
                method.getModifiers().contains(JavaModifier.PUBLIC)
                    && !method.getModifiers().contains(JavaModifier.BRIDGE)
                    && (type.isAssignableTo(Stage.class)
                        || type.getModifiers().contains(JavaModifier.PUBLIC))
                    && method.getName().matches("restore|unpack|unpackAll")
                    && method.getRawParameterTypes().stream()
                        .anyMatch(parameter -> parameter.isEquivalentTo(Unpacker.class))
                    && !method.getMethodCallsFromSelf().isEmpty());
  }
}
