package org.apneastream.replayer.ledger;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apneastream.schemas.avro.Night;
import org.jspecify.annotations.Nullable;

/** One night as the fleet sent it, and as the job has reported it. */
final class NightAccount {
  record Recording(String patient, long startEpochMillis) {}

  final List<Recording> recordings = new ArrayList<>(1);
  int uploads;
  int repeats;
  final BitSet minutesSent = new BitSet();

  /** In the stream of minutes. */
  final BitSet minutesSeen = new BitSet();

  private @Nullable Reported reported;

  private record Reported(int uploads, int duplicates, boolean provisional, BitSet minutes) {}

  void published(PatientNight key, Night night) {
    BitSet minutes = new BitSet();
    for (int i = 0; i < night.getLabels().length(); i++) {
      minutes.set(key.index(night.getStart(), i), night.getLabels().charAt(i) != '-');
    }
    reported =
        new Reported(night.getUploads(), night.getDuplicates(), night.getProvisional(), minutes);
  }

  /**
   * What the results lack; null if nothing.
   *
   * @param mayBeProvisional whether the device lost an upload, which the job then waits for
   */
  @Nullable String shortfall(boolean mayBeProvisional) {
    if (reported == null) {
      return "it has not been published";
    }
    if (reported.uploads != uploads || reported.duplicates < repeats) {
      return "it counts %s uploads and %s duplicates, of %s and %s that were sent%s"
          .formatted(
              reported.uploads,
              reported.duplicates,
              uploads,
              repeats,
              reported.uploads > uploads
                  ? " (an earlier replay may have used this seed; choose another)"
                  : "");
    }
    if (reported.provisional && !mayBeProvisional) {
      return "it is still provisional";
    }
    if (lacking(reported.minutes) > 0) {
      return "it lacks " + lacking(reported.minutes) + " minutes";
    }
    // More duplicates than were sent mean that an earlier replay has had these minutes' messages.
    if (reported.duplicates == repeats && lacking(minutesSeen) > 0) {
      return "the stream of minutes lacks " + lacking(minutesSeen) + " of its own";
    }
    return null;
  }

  /** Whether the job has counted every upload as a duplicate. */
  boolean wasSentBefore() {
    return reported != null && uploads > 0 && reported.duplicates >= repeats + uploads;
  }

  private int lacking(BitSet minutes) {
    BitSet lacking = (BitSet) minutesSent.clone();
    lacking.andNot(minutes);
    return lacking.cardinality();
  }
}
