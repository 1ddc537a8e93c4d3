package org.apneastream.operators.sequencing;

import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apneastream.operators.internal.base.PatientState;
import org.apneastream.operators.state.Lifetimes;

/** All that the sequencer keeps of a patient. */
final class SequencerState {
  /** Cleared when the patient's last recording comes to rest. */
  final ValueState<OpenRecordings> open;

  /** Recordings at rest, by key. They expire once any upload of theirs would be too old. */
  final MapState<Long, RecordingProgress> resting;

  /** How many recordings each night, by epoch day, has opened. It expires with the history. */
  final MapState<Long, Integer> begun;

  final WaitingRoom waiting;
  final NightModels models;
  final ContentMarks marks;

  private final PatientState all;

  SequencerState(PatientState all) {
    this.all = all;
    open = all.value("open-recordings", new OpenRecordings.Format());
    resting = all.map("resting-recordings", new RecordingProgress.Format(), Timeouts.MEMORY);
    begun = all.map("begun-recordings", IntSerializer.INSTANCE, Lifetimes.NIGHT_HISTORY);
    waiting = new WaitingRoom(all);
    models = new NightModels(all);
    marks = new ContentMarks(all);
  }

  void erase() {
    all.erase();
  }
}
