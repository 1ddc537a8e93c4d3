package org.apneastream.operators.nights;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apneastream.operators.flow.Report;
import org.apneastream.operators.state.Codec;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/**
 * What a night's reports add up to.
 *
 * @param openRecordings keys of the recordings that more is expected of
 */
record NightCounts(
    int revision, long asOfMillis, int uploads, int duplicates, List<Long> openRecordings) {

  static final NightCounts EMPTY = new NightCounts(0, Long.MIN_VALUE, 0, 0, List.of());

  NightCounts revised(long nowMillis) {
    return new NightCounts(
        revision + 1, Math.max(asOfMillis, nowMillis), uploads, duplicates, openRecordings);
  }

  NightCounts plus(Report report) {
    if (report.again()) {
      // The job's own counts stand, unless it has forgotten the night.
      return revision > 0
          ? this
          : new NightCounts(0, asOfMillis, report.uploads(), report.duplicates(), List.of());
    }
    Set<Long> open = new TreeSet<>(openRecordings);
    long key = report.origin().id().key();
    if (report.open()) {
      open.add(key);
    } else {
      open.remove(key);
    }
    return new NightCounts(
        revision,
        asOfMillis,
        uploads + report.uploads(),
        duplicates + report.duplicates(),
        List.copyOf(open));
  }

  static final class Format implements Codec<NightCounts> {
    @Override
    public void pack(NightCounts counts, Packer out) {
      out.number(counts.revision)
          .number(counts.asOfMillis)
          .number(counts.uploads)
          .number(counts.duplicates)
          .list(counts.openRecordings, (key, packer) -> packer.number(key));
    }

    @Override
    public NightCounts unpack(Unpacker in, int version) {
      return new NightCounts(
          in.integer(), in.number(), in.integer(), in.integer(), in.list(Unpacker::number));
    }
  }
}
