package org.apneastream.operators.sequencing;

import java.util.ArrayList;
import java.util.List;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** A patient's recordings that are not at rest: the sequencer's hot state. */
final class OpenRecordings {
  List<RecordingProgress> recordings = new ArrayList<>();

  /** The patient's one timer. It may be early, since moving it with each upload would cost more. */
  long timerAt = RecordingProgress.NEVER;

  /** Whether the patient has been erased. The timer then says when to forget that too. */
  boolean erased;

  static final class Format implements Codec<OpenRecordings> {
    @Override
    public void pack(OpenRecordings open, Packer out) {
      out.list(open.recordings, RecordingProgress::pack).number(open.timerAt).flag(open.erased);
    }

    @Override
    public OpenRecordings unpack(Unpacker in, int version) {
      OpenRecordings open = new OpenRecordings();
      open.recordings = in.list(RecordingProgress::unpack);
      open.timerAt = in.number();
      open.erased = in.flag();
      return open;
    }
  }
}
