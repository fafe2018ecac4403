package dev.kvssd.lsm.compaction;

import dev.kvssd.ftl.Ftl;
import dev.kvssd.ftl.Log;
import dev.kvssd.image.lsm.TableDescriptor;
import dev.kvssd.image.lsm.TreeKey;
import dev.kvssd.lsm.log.LiveCounts;
import dev.kvssd.lsm.table.EntryCost;
import dev.kvssd.lsm.table.EntryCursor;
import dev.kvssd.lsm.table.PendingTable;
import dev.kvssd.lsm.table.TableBuilder;
import dev.kvssd.lsm.tree.Forest;
import dev.kvssd.lsm.tree.Memtable;
import dev.kvssd.lsm.tree.VersionSet;
import dev.kvssd.meter.Activity;
import dev.kvssd.meter.Counter;
import dev.kvssd.meter.Jobs;
import dev.kvssd.meter.Meter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes the frozen memtable to L0. The table, the counts and the log's replay point change
 * together in the last step. No merge runs meanwhile, so the older tables stay as they are.
 */
final class Flush implements Job {
  /** A step ends early once its look-ups have read so many blocks. */
  private static final int READS_PER_STEP = 8;

  private final Ftl ftl;
  private final Forest forest;
  private final VersionSet versions;
  private final LiveCounts counts;
  private final Meter meter;
  private final Memtable memtable;
  private final Log.Position end;
  private final BitSet liveTrees;
  private final TableBuilder builder;
  private final @Nullable Replaced replaced;
  private @Nullable EntryCursor entries;
  private @Nullable PendingTable output;

  /**
   * Freezes the memtable, which must have an entry.
   *
   * @param looksUp whether to find the entries that the new ones replace, and count those dead
   */
  Flush(Workbench parts, boolean looksUp) {
    this.ftl = parts.ftl();
    this.forest = parts.forest();
    this.versions = parts.versions();
    this.counts = parts.counts();
    this.meter = parts.meter();
    this.end = ftl.log().end();
    this.memtable = forest.freeze(end);
    this.liveTrees = forest.catalog().liveTrees();
    this.builder = new TableBuilder(forest.tables(), forest.settings().filterBitsPerKey());
    this.replaced = looksUp ? new Replaced(forest, counts, meter) : null;
    builder.expect(memtable.entries(), (int) memtable.sizeBytes());
  }

  /** About how many steps the flush takes. */
  long steps() {
    long pages = ftl.geometry().pagesFor(memtable.sizeBytes());
    long blocks = 0;
    for (TableDescriptor table :
        replaced == null ? List.<TableDescriptor>of() : forest.version().tables()) {
      blocks += table.blocks();
    }
    return 1
        + pages
        + memtable.entries() / Merge.ENTRIES_PER_STEP
        + Math.min(memtable.entries(), blocks) / READS_PER_STEP;
  }

  @Override
  public Activity activity() {
    return Activity.FLUSH;
  }

  @Override
  public String describe() {
    return "flush: " + memtable.entries() + " memtable entries go to L0";
  }

  @Override
  public String outcome() {
    return "The flush wrote the memtable's "
        + Jobs.count(memtable.entries(), "entry")
        + " to L0, as table #"
        + Objects.requireNonNull(output).table().id()
        + ".";
  }

  @Override
  public boolean step() {
    if (output == null) {
      // A flush cannot start again, so a failure on the way must stop all writes.
      ftl.beginChange();
      output = gather() ? builder.seal(versions.takeTableId(), end.sequence()) : null;
      ftl.endChange();
    }
    if (output == null || !output.writePage()) {
      return false;
    }
    commit(output.table());
    return true;
  }

  @Override
  public boolean isWritingTable() {
    return output != null;
  }

  @Override
  public int tablesWritten() {
    return 1;
  }

  /** Takes a step's worth of entries, and returns whether they were the last. */
  private boolean gather() {
    if (entries == null) {
      entries = memtable.sorted().packed().cursor(TreeKey.startOf(0));
    }
    long lastRead = meter.get(Counter.NAND_READS) + READS_PER_STEP;
    int taken = 0;
    boolean more = true;
    while (taken < Merge.ENTRIES_PER_STEP
        && meter.get(Counter.NAND_READS) < lastRead
        && (more = entries.next())) {
      builder.add(entries);
      if (replaced != null && liveTrees.get(TreeKey.treeId(entries.key()))) {
        replaced.lookUp(entries);
      }
      taken++;
    }
    EntryCost.charge(meter.clock(), taken);
    return !more;
  }

  private void commit(TableDescriptor table) {
    List<TableDescriptor> l0 = new ArrayList<>(forest.version().l0());
    l0.add(0, table);
    ftl.beginChange();
    versions.adopt(table);
    versions.install(forest.version().withL0(l0));
    // Where merges keep the counts, the one that meets a dead tree's entry will drop its record.
    memtable.forEachValue(replaced == null ? null : liveTrees, counts::retain);
    if (replaced != null) {
      replaced.commit(versions.ledger(), end.sequence());
      // An index whose building has failed meanwhile takes none of the capacity.
      versions.ledger().keepOnly(forest.catalog().liveTrees());
    }
    counts.retireTail(end);
    forest.dropFrozen();
    ftl.endChange();
    meter.count(Counter.FLUSHES);
    ftl.noteFlushed(memtable.sizeBytes());
  }
}
