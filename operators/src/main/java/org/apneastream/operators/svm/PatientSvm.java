package org.apneastream.operators.svm;

import org.apache.flink.util.Collector;
import org.apache.flink.util.function.BiConsumerWithException;
import org.apneastream.operators.flow.AirflowMinutes;
import org.apneastream.operators.flow.DeviceMinutes;
import org.apneastream.operators.flow.Finding;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.NightLabels;
import org.apneastream.operators.flow.Notice;
import org.apneastream.operators.flow.Replacement;
import org.apneastream.operators.flow.Report;
import org.apneastream.operators.flow.Results;
import org.apneastream.operators.flow.Stretch;
import org.apneastream.operators.internal.base.FlowOperator;
import org.apneastream.operators.internal.base.Onward;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.signal.stages.MinuteScores;

/**
 * Classifies each minute, and retrains the patient's SVM whenever labels and their night have both
 * arrived. Minutes go to {@link Results#MINUTES} at once; the main output is whole nights, and the
 * minutes that are live.
 *
 * <p>This class only routes. Its parts share one operator because a savepoint finds their state
 * under its uid.
 */
public final class PatientSvm extends FlowOperator<MinuteScores, Finding> {
  private transient MinuteScoring minutes;

  public PatientSvm() {
    super(Onward.asFinding());
  }

  @Override
  protected void declare(PatientState state) {
    NightStore store = new NightStore(state);
    PersonalModels models = new PersonalModels(state);
    minutes = new MinuteScoring(store, models);
    NightScoring nights = new NightScoring(store, models);

    route(
        DeviceMinutes.class,
        (scored, out) -> minutes.classify(scored.stretch(), scored.minutes(), out));
    route(
        AirflowMinutes.class,
        (airflow, out) -> minutes.keep(airflow.stretch(), airflow.counted(), out));
    route(Report.class, nights::publish);
    route(Replacement.class, nights::replace);
    route(NightLabels.class, nights::learn);
  }

  private <N extends Notice> void route(
      Class<N> kind, BiConsumerWithException<N, SvmOutput, Exception> part) {
    take(kind, (notice, context, out) -> part.accept(notice, new SvmOutput(context, out)));
  }

  @Override
  protected void onChunk(Flow.Chunk<MinuteScores> chunk, Context context, Collector<Finding> out)
      throws Exception {
    Stretch stretch = chunk.stretch();
    minutes.classify(
        stretch,
        chunk.items().stream().map(stretch.model().method()::margin).toList(),
        new SvmOutput(context, out));
  }
}
