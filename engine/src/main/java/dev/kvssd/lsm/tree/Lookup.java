package dev.kvssd.lsm.tree;

import dev.kvssd.error.CorruptionException;
import dev.kvssd.image.codec.Bytes;
import dev.kvssd.image.lsm.BloomFilter;
import dev.kvssd.image.lsm.Pointer;
import dev.kvssd.image.lsm.TableDescriptor;
import dev.kvssd.image.lsm.TreeKey;
import dev.kvssd.lsm.log.StoredValue;
import dev.kvssd.lsm.log.ValueLog;
import dev.kvssd.lsm.table.Entry;
import dev.kvssd.meter.Clock;
import dev.kvssd.meter.Counter;
import dev.kvssd.meter.Meter;
import dev.kvssd.meter.Phase;
import dev.kvssd.meter.Trace;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The read path: from the memtable down the levels to a key's address, and from there its value.
 */
public final class Lookup {
  private static final Counter[] FOUND_IN_LEVEL = {
    Counter.FOUND_IN_L0, Counter.FOUND_IN_L1, Counter.FOUND_IN_L2, Counter.FOUND_DEEPER
  };

  private final Forest forest;
  private final ValueLog values;
  private final Meter meter;
  private final Clock clock;
  private final Trace trace;

  public Lookup(Forest forest, ValueLog values, Meter meter) {
    this.forest = forest;
    this.values = values;
    this.meter = meter;
    this.clock = meter.clock();
    this.trace = meter.trace();
  }

  /** The key's entry now; null if it has none, or is deleted. */
  public @Nullable Entry find(int treeId, byte[] key) {
    byte[] treeKey = TreeKey.of(treeId, key);
    long hash = BloomFilter.hash(treeKey, treeKey.length);
    return find(forest.memtable().get(treeKey, hash), forest.version(), treeKey, hash);
  }

  /** The key's entry in a snapshot. */
  public @Nullable Entry find(SortedMemtable memtable, Version version, int treeId, byte[] key) {
    byte[] treeKey = TreeKey.of(treeId, key);
    return find(memtable.get(treeKey), version, treeKey, BloomFilter.hash(treeKey, treeKey.length));
  }

  private @Nullable Entry find(
      @Nullable Entry inMemtable, Version version, byte[] treeKey, long hash) {
    meter.count(Counter.PRIMARY_LOOKUPS);
    Phase outer = clock.enter(Phase.PRIMARY_INDEX);
    try {
      if (trace.on()) {
        trace.step("memtable: " + (inMemtable == null ? "not there" : describe(inMemtable)));
      }
      clock.computeRecords(1);
      meter.add(Counter.FOUND_IN_MEMTABLE, inMemtable == null ? 0 : 1);
      Entry entry = inMemtable != null ? inMemtable : findInTables(version, treeKey, hash, true);
      return entry == null || entry.isTombstone() ? null : entry;
    } catch (CorruptionException damage) {
      throw unreadable(Arrays.copyOfRange(treeKey, TreeKey.PREFIX_BYTES, treeKey.length), damage);
    } finally {
      clock.leave(outer);
    }
  }

  /** Whether a key's newest entry has this address, so that the record there is live. */
  public boolean pointsAt(int treeId, byte[] key, long pointer) {
    Entry entry = findForUpkeep(forest.memtable(), TreeKey.of(treeId, key));
    return entry != null && entry.pointer() == pointer;
  }

  /**
   * The entry that a memtable's entry of a key replaces; null if there is none that can be read.
   */
  public @Nullable Entry findBelow(Memtable memtable, byte[] treeKey) {
    Phase outer = clock.enter(Phase.BACKGROUND);
    trace.mute();
    try {
      return findForUpkeep(memtable.frozen(), treeKey);
    } catch (CorruptionException damage) {
      return null;
    } finally {
      trace.unmute();
      clock.leave(outer);
    }
  }

  /** The levels in which the host's keys are found are counted, but those of upkeep are not. */
  private @Nullable Entry findForUpkeep(@Nullable Memtable memtable, byte[] treeKey) {
    meter.count(Counter.PRIMARY_LOOKUPS);
    clock.computeRecords(1);
    long hash = BloomFilter.hash(treeKey, treeKey.length);
    Entry entry = memtable == null ? null : memtable.get(treeKey, hash);
    return entry != null ? entry : findInTables(forest.version(), treeKey, hash, false);
  }

  /** Reads the record of a key's entry. */
  public StoredValue read(int treeId, byte[] key, long pointer, int recordBytes) {
    Phase outer = clock.enter(Phase.VALUE_READ);
    try {
      if (trace.on()) {
        trace.step(
            "value log: reading " + recordBytes + " bytes of log page " + Pointer.lpn(pointer));
      }
      return values.read(pointer, recordBytes, treeId, key);
    } catch (CorruptionException damage) {
      throw unreadable(key, damage);
    } finally {
      clock.leave(outer);
    }
  }

  /** Says that {@link #read} will soon be asked for a record. */
  public void expectRead(long pointer, int recordBytes) {
    values.expectRead(pointer, recordBytes);
  }

  /** The value of an entry that {@link #find} returned. */
  public byte @Nullable [] value(int treeId, byte[] key, @Nullable Entry entry) {
    return entry == null ? null : read(treeId, key, entry.pointer(), entry.recordBytes()).value();
  }

  private @Nullable Entry findInTables(
      Version version, byte[] treeKey, long hash, boolean forHost) {
    int treeId = TreeKey.treeId(treeKey);
    for (TableDescriptor table : version.l0()) {
      if (forest.mayHold(table, treeId, treeKey, treeKey)) {
        Entry entry = search(0, table, treeKey, hash, forHost);
        if (entry != null) {
          return entry;
        }
      } else if (trace.on()) {
        trace.step("L0 table " + table.id() + ": skipped, as its key range rules the key out");
      }
    }
    List<Run> runs = version.runs(forest.groupOf(treeId));
    for (int i = 0; i < runs.size(); i++) {
      int level = runs.get(i).level();
      TableDescriptor table = runs.get(i).covering(treeKey);
      if (table != null) {
        Entry entry = search(level, table, treeKey, hash, forHost);
        if (entry != null) {
          return entry;
        }
      } else if (trace.on()) {
        trace.step("L" + level + ": skipped, as no table's key range covers the key");
      }
    }
    return null;
  }

  private @Nullable Entry search(
      int level, TableDescriptor table, byte[] treeKey, long hash, boolean forHost) {
    if (trace.on()) {
      trace.step("L" + level + " table " + table.id() + ": its key range covers the key");
    }
    clock.computeRecords(1);
    Entry entry = forest.tables().find(table, treeKey, hash);
    if (entry != null && forHost) {
      meter.count(FOUND_IN_LEVEL[Math.min(level, FOUND_IN_LEVEL.length - 1)]);
      if (trace.on()) {
        trace.detail(describe(entry));
      }
    }
    return entry;
  }

  private static String describe(Entry entry) {
    return entry.isTombstone()
        ? "found a tombstone: the key was deleted"
        : "found: the value is in log page "
            + Pointer.lpn(entry.pointer())
            + " at offset "
            + Pointer.offset(entry.pointer());
  }

  private static CorruptionException unreadable(byte[] key, CorruptionException damage) {
    return withAdvice("key " + Bytes.describe(key) + " cannot be read", damage);
  }

  /** Says what some damage has stopped, and where to turn. */
  public static CorruptionException withAdvice(String stopped, CorruptionException damage) {
    return new CorruptionException(
        stopped + ": " + damage.getMessage() + "; `kvssd fsck` lists what is affected", damage);
  }
}
