package org.apneastream.operators.internal.base;

import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.Erase;
import org.apneastream.operators.flow.OfPatient;

/**
 * An operator in the patient's one ordered stream. It names its state and the kinds of record that
 * are its work. This class passes on the others, and on an {@link Erase} clears that state first.
 */
public abstract class PatientOperator<I extends OfPatient, O>
    extends KeyedProcessFunction<String, I, O> {
  /** The work on one kind of record. */
  protected interface Work<R, I, O> {
    void on(R record, KeyedProcessFunction<String, I, O>.Context context, Collector<O> out)
        throws Exception;
  }

  private final Onward<O> onward;

  private transient PatientState state;
  private transient Map<Class<?>, Work<OfPatient, I, O>> works;

  PatientOperator(Onward<O> onward) {
    this.onward = onward;
  }

  /**
   * Gets the operator's state, and calls {@link #take} for each kind of record that it works on.
   */
  protected abstract void declare(PatientState state);

  /** Records of this class go to the work, and no further. */
  protected final <R extends OfPatient> void take(Class<R> kind, Work<R, I, O> work) {
    if (kind.equals(Erase.class)) {
      throw new IllegalArgumentException("an erasure must reach every operator");
    }
    works.put(kind, (record, context, out) -> work.on(kind.cast(record), context, out));
  }

  @Override
  public final void open(OpenContext context) {
    state = new PatientState(getRuntimeContext());
    works = new HashMap<>();
    declare(state);
  }

  final void route(OfPatient record, Context context, Collector<O> out) throws Exception {
    Work<OfPatient, I, O> work = works.get(record.getClass());
    if (work != null) {
      work.on(record, context, out);
      return;
    }
    if (record instanceof Erase) {
      state.erase();
    }
    onward.pass(record, out);
  }
}
