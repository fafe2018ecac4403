package dev.kvssd.lsm.compaction;

import dev.kvssd.ftl.Ftl;
import dev.kvssd.image.lsm.Pointer;
import dev.kvssd.image.lsm.TableDescriptor;
import dev.kvssd.image.lsm.TreeKey;
import dev.kvssd.lsm.log.LiveCounts;
import dev.kvssd.lsm.log.PendingDrops;
import dev.kvssd.lsm.table.EntryCost;
import dev.kvssd.lsm.table.EntryCursor;
import dev.kvssd.lsm.table.MergingCursor;
import dev.kvssd.lsm.table.PendingTable;
import dev.kvssd.lsm.table.TableBuilder;
import dev.kvssd.lsm.tree.Forest;
import dev.kvssd.lsm.tree.Run;
import dev.kvssd.lsm.tree.Space;
import dev.kvssd.lsm.tree.VersionSet;
import dev.kvssd.meter.Activity;
import dev.kvssd.meter.Clock;
import dev.kvssd.meter.Jobs;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One merge of tables into a level.
 *
 * <p>It commits after every table that it writes: the table joins the level, and the inputs lose
 * the keys that it replaces. So a merge needs little more space than its inputs have, and can stop
 * anywhere.
 */
final class Merge implements Job {
  /** About as many entries as a page of 16 KiB holds. */
  static final int ENTRIES_PER_STEP = 512;

  /** A merge commits early rather than remember more dead records than these. */
  private static final int MAX_PENDING_DROPS = 1 << 18;

  private final Ftl ftl;
  private final Forest forest;
  private final VersionSet versions;
  private final LiveCounts counts;
  private final Space space;
  private final Clock clock;
  private final MergePlan plan;
  private final byte[] end;
  private final Placement placement;
  private final BitSet liveTrees;
  private final MergingCursor entries;
  private final TableBuilder builder;
  private final PendingDrops drops = new PendingDrops();

  /** False where the flush of each newer entry has dropped the older one's record already. */
  private final boolean dropsRecords;

  /** The log's sequence number when the merge began. */
  private final long asOf;

  private int inputFilterBits = Integer.MAX_VALUE;

  private int tablesWritten;

  /** Whether the cursor is at an entry that the next table starts with. */
  private boolean holdsEntry;

  private @Nullable PendingTable output;

  Merge(Workbench parts, MergePlan plan, byte[] end) {
    this.ftl = parts.ftl();
    this.forest = parts.forest();
    this.versions = parts.versions();
    this.counts = parts.counts();
    this.space = parts.space();
    this.clock = parts.meter().clock();
    this.plan = plan;
    this.end = end;
    this.dropsRecords = !versions.ledger().isExact();
    this.asOf = ftl.log().sequence();
    space.reserveForMerge(plan.isWide() ? plan.pagesInFlight() : 0);
    this.placement = new Placement(plan, forest.version());
    this.liveTrees = forest.catalog().liveTrees();
    List<EntryCursor> sources = new ArrayList<>();
    for (Run run : plan.inputs()) {
      sources.add(forest.tables().cursor(run.tables(), TreeKey.startOf(0)));
      for (TableDescriptor table : run.tables()) {
        // A filter's length is always rounded up, so its last bit is not counted.
        int bits = (table.filterBytes() * Byte.SIZE - 1) / table.entries();
        inputFilterBits = Math.min(inputFilterBits, bits);
      }
    }
    this.entries = new MergingCursor(sources, end);
    this.builder = new TableBuilder(forest.tables(), space.filterBitsPerKey(inputFilterBits));
  }

  @Override
  public String describe() {
    return plan.describe();
  }

  @Override
  public Activity activity() {
    return Activity.COMPACTION;
  }

  @Override
  public String outcome() {
    return "Compaction merged "
        + plan.describeInputs()
        + " into "
        + Jobs.count(tablesWritten, "table")
        + " of L"
        + plan.level()
        + ".";
  }

  @Override
  public boolean step() {
    if (plan.isMove()) {
      List<TableDescriptor> moved = plan.inputs().get(0).tables();
      versions.install(placement.commit(forest.version(), end, moved, table -> {}));
      return true;
    }
    if (output == null) {
      if (!gather()) {
        return false;
      }
      output = builder.entries() == 0 ? null : builder.seal(versions.takeTableId(), asOf);
    }
    if (output != null && !output.writePage()) {
      return false;
    }
    commit(output == null ? List.of() : List.of(output.table()));
    output = null;
    return !holdsEntry;
  }

  @Override
  public boolean isWritingTable() {
    return output != null;
  }

  @Override
  public int tablesWritten() {
    return tablesWritten;
  }

  /** Takes a step's worth of entries, and returns whether it is time to commit. */
  private boolean gather() {
    int taken = 0;
    for (; taken < ENTRIES_PER_STEP; taken++) {
      if (!holdsEntry) {
        boolean more = entries.next();
        // All versions of a key leave their tables in one commit, or an old one could surface.
        holdsEntry = more && !entries.isShadowed() && isDue();
        if (!more || holdsEntry) {
          break;
        }
      }
      holdsEntry = false;
      take();
    }
    EntryCost.charge(clock, taken);
    return taken < ENTRIES_PER_STEP;
  }

  /**
   * A tombstone with nothing left to hide must go now, as its table could sink to the bottom
   * without ever being merged again.
   */
  private void take() {
    long pointer = entries.pointer();
    Pointer.Kind kind = Pointer.kind(pointer);
    boolean kept =
        !entries.isShadowed()
            && liveTrees.get(TreeKey.treeId(entries.key()))
            && (kind != Pointer.Kind.TOMBSTONE
                || placement.mayLieDeeper(forest.version(), entries.copyKey()));
    boolean isValue = kind == Pointer.Kind.VALUE;
    if (!kept) {
      if (dropsRecords && isValue && isCounted()) {
        drops.add(pointer, entries.recordBytes());
      }
    } else if (isValue && !isCounted()) {
      // A newer entry lies above this merge. In the new table the old address would pass for good.
      builder.addVoid(entries);
    } else {
      builder.add(entries);
    }
  }

  private boolean isCounted() {
    return counts.isCounted(entries.pointer(), entries.recordBytes(), entries.asOf());
  }

  private boolean isDue() {
    boolean fills = plan.place() == MergePlan.Place.PACKED;
    return (builder.entries() >= forest.settings().tableEntries() && !fills && !space.isScarce())
        || (builder.entries() > 0 && builder.sizeBytes() > space.tableBytes())
        || drops.size() >= MAX_PENDING_DROPS;
  }

  private void commit(List<TableDescriptor> written) {
    byte[] nextKey = holdsEntry ? entries.copyKey() : end;
    ftl.beginChange();
    versions.install(placement.commit(forest.version(), nextKey, written, versions::release));
    written.forEach(versions::adopt);
    drops.drain((pointer, recordBytes) -> counts.drop(pointer, recordBytes, asOf));
    ftl.endChange();

    tablesWritten += written.size();
    builder.setFilterBitsPerKey(space.filterBitsPerKey(inputFilterBits));
  }
}
