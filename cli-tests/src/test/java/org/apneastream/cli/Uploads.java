package org.apneastream.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apneastream.recordings.uploads.Sender;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.stages.Span;

/** Test input for the job. */
final class Uploads {
  private Uploads() {}

  /** Cuts a whole recording into uploads of this length, and a shorter last one. */
  static List<Upload> cut(Sender sender, Span whole, Duration length) {
    List<Upload> uploads = new ArrayList<>();
    for (long from = whole.startMillis(); from < whole.endMillis(); from += length.toMillis()) {
      long to = Math.min(whole.endMillis(), from + length.toMillis());
      uploads.add(sender.upload(uploads.size(), whole.slice(from, to), to == whole.endMillis()));
    }
    return uploads;
  }
}
