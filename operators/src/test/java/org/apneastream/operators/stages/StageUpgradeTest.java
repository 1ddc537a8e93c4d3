package org.apneastream.operators.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.OfPatient;
import org.apneastream.operators.flow.Origin;
import org.apneastream.operators.flow.Payload;
import org.apneastream.operators.flow.Step;
import org.apneastream.operators.flow.Stretch;
import org.apneastream.operators.internal.base.FlowOperator;
import org.apneastream.operators.internal.base.Onward;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.nights.Motion;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.Stage;
import org.junit.jupiter.api.Test;

/** A stage gains a field between two releases, in the midst of a stretch. */
class StageUpgradeTest {
  /** Counts its inputs. From version 2 on it also keeps their sum, which it puts out beside. */
  private static final class Counter implements Stage<Integer, String> {
    private final Layout layout;
    private final boolean savesSum;
    private int count;
    private int sum;

    Counter(int version, boolean savesSum) {
      layout = new Layout("counter", version);
      this.savesSum = savesSum;
    }

    @Override
    public void accept(Integer input, List<String> out) {
      sum += input;
      out.add(++count + (layout.version() >= 2 ? " of sum " + sum : ""));
    }

    @Override
    public void finish(List<String> out) {}

    @Override
    public void save(Packer state) {
      layout.write(state).number(count);
      if (savesSum) {
        state.number(sum);
      }
    }

    @Override
    public void restore(Unpacker state) {
      int version = layout.read(state);
      count = state.integer();
      sum = version >= 2 ? state.integer() : 0;
    }
  }

  private static final class Counting extends FlowOperator<Integer, String> {
    private final int version;
    private final boolean savesSum;
    private transient SavedStages saved;

    Counting(int version, boolean savesSum) {
      super(Onward.nowhere());
      this.version = version;
      this.savesSum = savesSum;
    }

    @Override
    protected void declare(PatientState state) {
      saved = new SavedStages(state);
    }

    @Override
    protected void onChunk(Flow.Chunk<Integer> chunk, Context context, Collector<String> out)
        throws Exception {
      saved.feed(new Counter(version, savesSum), chunk).forEach(out::collect);
    }
  }

  private static final Stretch STRETCH =
      new Stretch(
          new Origin("ann", "c", "s", "d", "r", 0, "UTC"),
          1,
          0,
          LocalDate.EPOCH,
          Model.standard(),
          Payload.BEATS,
          0,
          Motion.NONE);

  private OperatorSubtaskState savepoint;

  /** Resumes from the last run's state. */
  private List<String> run(Counting release, Integer... inputs) throws Exception {
    try (var harness =
        new KeyedOneInputStreamOperatorTestHarness<String, Flow<Integer>, String>(
            new KeyedProcessOperator<>(release), OfPatient.key(), Types.STRING)) {
      if (savepoint != null) {
        harness.initializeState(savepoint);
      }
      harness.open();
      harness.processElement(new Flow.Chunk<>(STRETCH, Step.CONTINUE, List.of(inputs)), 0);
      savepoint = harness.snapshot(1, 0);
      return harness.extractOutputValues();
    }
  }

  @Test
  void theNewReleaseGoesOnFromTheOldStateAndTheOldRefusesTheNew() throws Exception {
    assertThat(run(new Counting(1, false), 5, 5)).containsExactly("1", "2");
    assertThat(run(new Counting(2, true), 7)).containsExactly("3 of sum 7");
    assertThat(run(new Counting(2, true), 1)).containsExactly("4 of sum 8");
    assertThatThrownBy(() -> run(new Counting(1, false), 1))
        .hasMessageContaining("a later release stored \"counter\" in version 2");
  }

  @Test
  void aFieldThatWasAddedWithoutANewVersionIsRefused() throws Exception {
    assertThat(run(new Counting(1, true), 5)).containsExactly("1");
    assertThatThrownBy(() -> run(new Counting(1, false), 1))
        .hasMessageContaining("Counter has 2 bytes, but its layout takes 1");
  }
}
