package org.apneastream.jobs;

import java.util.Collection;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.flink.state.rocksdb.RocksDBOptionsFactory;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.DBOptions;

/** The RocksDB settings for which Flink has no option. Flink creates it by name. */
public final class RocksDbTuning implements RocksDBOptionsFactory {
  private static final long serialVersionUID = 1L;

  @Override
  public DBOptions createDBOptions(DBOptions options, Collection<AutoCloseable> handles) {
    return options;
  }

  @Override
  public ColumnFamilyOptions createColumnOptions(
      ColumnFamilyOptions options, Collection<AutoCloseable> handles) {
    return options
        // A patient's last upload is seldom still in the memtable, and a filter spares the search.
        .setMemtableWholeKeyFiltering(true)
        .setMemtablePrefixBloomSizeRatio(0.01)
        // Each checkpoint adds a small file. Merging them rewrites all of the hot state, and the
        // next checkpoint must then copy it. With one threshold, all states would do so at once.
        .setLevel0FileNumCompactionTrigger(ThreadLocalRandom.current().nextInt(6, 12));
  }
}
