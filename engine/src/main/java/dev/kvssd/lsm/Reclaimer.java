package dev.kvssd.lsm;

import dev.kvssd.ftl.Ftl;
import dev.kvssd.ftl.PolicyCall;
import dev.kvssd.inspect.GcReport;
import dev.kvssd.lsm.cleaning.Cleaner;
import dev.kvssd.lsm.compaction.Compactor;
import dev.kvssd.lsm.tree.Demand;
import dev.kvssd.lsm.tree.Forest;
import dev.kvssd.lsm.tree.Ledger;
import dev.kvssd.lsm.tree.Space;
import dev.kvssd.policy.CleaningPolicy;
import dev.kvssd.policy.builtin.Scattered;

/** Gets space back when a write cannot wait for it, or when the host asks. */
final class Reclaimer {
  /** Once everything has had to be merged, this share of the capacity is freed to be worth that. */
  private static final double SHARE_PER_FULL_ROUND = 1.0 / 16;

  /** Tables are rewritten without their dead entries only if that adds little to the cost. */
  private static final int MOST_TABLE_BYTES_PER_FREED = 2;

  /** An early merge writes at most one page of tables for so many of the log. */
  private static final int LOG_PAGES_PER_TABLE_PAGE = 4;

  private final Ftl ftl;
  private final Forest forest;
  private final Ledger ledger;
  private final Space space;
  private final Compactor compactor;
  private final Cleaner cleaner;
  private long mergedAtSequence;

  Reclaimer(
      Ftl ftl, Forest forest, Ledger ledger, Space space, Compactor compactor, Cleaner cleaner) {
    this.ftl = ftl;
    this.forest = forest;
    this.ledger = ledger;
    this.space = space;
    this.compactor = compactor;
    this.cleaner = cleaner;
  }

  /** Tries ever dearer means until a write fits below a limit, and returns whether it does. */
  boolean makeRoom(Demand demand, long limit) {
    if (demand.logBytes() > limit * space.pageBytes()) {
      return false;
    }
    if (shouldMergeL0Early()) {
      compactor.emptyL0();
      cleaner.forgetVictims();
      mergedAtSequence = ftl.log().sequence();
    }
    if (cleaner.cleanUntilItFits(demand, limit)) {
      return true;
    }
    if (ftl.log().tailPages() > space.scarcePages()) {
      compactor.flush();
      if (cleaner.cleanUntilItFits(demand, limit)) {
        return true;
      }
    }
    mergeAndClean(demand, limit);
    if (space.leftAfter(demand, limit) < 0 && !ftl.pins().isEmpty()) {
      ftl.pins().revokeAll();
      mergeAndClean(demand, limit);
    }
    if (space.leftAfter(demand, limit) < 0 && ledger.isExact()) {
      cleanAboveTheLimit(demand, limit);
    }
    return space.leftAfter(demand, limit) >= 0;
  }

  /** Cleans the log and collects garbage. Unless forced, it spares what is mostly live. */
  GcReport reclaim(boolean force) {
    compactor.flushMemtable();
    if (!ledger.isExact()) {
      compactor.compactAll();
    }
    long logGarbage = cleaner.garbageBytes();
    long before = logGarbage + ftl.garbageBytes();
    double mostLiveShare = force ? 1 : Ftl.MOST_LIVE_SHARE_WORTH_COPYING;
    CleaningPolicy policy = forest.settings().cleaning();
    // A circular log copies whatever lies before its garbage, so all of it must be worth that.
    if (PolicyCall.layoutOf(policy) != CleaningPolicy.Layout.CIRCULAR
        || logGarbage >= (1 - mostLiveShare) * ftl.log().pagesInUse() * space.pageBytes()) {
      cleaner.cleanKnownGarbage(policy, logGarbage / space.pageBytes(), mostLiveShare);
    }
    long tableBytes = tablePages() * space.pageBytes();
    if (force || tableBytes <= MOST_TABLE_BYTES_PER_FREED * (before - cleaner.garbageBytes())) {
      compactor.compactAll();
    }
    ftl.collectGarbage(mostLiveShare);
    long left = cleaner.garbageBytes() + ftl.garbageBytes();
    return new GcReport(Math.max(0, before - left), left);
  }

  /**
   * Scattered Logging reuses the pages that a merge finds dead. With large values the log fills
   * long before L0 does, and cleaning could only guess by age, as WiscKey does. So where a write
   * may wait, L0 is merged before it is due, once the log has grown by enough to pay for that.
   */
  private boolean shouldMergeL0Early() {
    if (forest.settings().paced()
        || ledger.isExact()
        || PolicyCall.layoutOf(forest.settings().cleaning()) != CleaningPolicy.Layout.SCATTERED) {
      return false;
    }

    long grownPages = ftl.log().sequence() - mergedAtSequence;
    return grownPages >= LOG_PAGES_PER_TABLE_PAGE * tablePages()
        && grownPages >= SHARE_PER_FULL_ROUND * ftl.geometry().capacityPages();
  }

  /** The last resort: merging everything uncovers every dead value, and frees dead entries. */
  private void mergeAndClean(Demand demand, long limit) {
    compactor.compactAll();
    if (space.leftAfter(demand, limit) + garbagePages() < space.scarcePages()) {
      compactor.packSparseTables();
    }
    cleanAndMerge(forest.settings().cleaning(), demand, limit);
    // A policy cannot refuse to make room, and a value too large to copy may block a circular log.
    long before = Long.MIN_VALUE;
    for (long left; (left = space.leftAfter(demand, limit)) < 0 && left > before; before = left) {
      cleanAndMerge(new Scattered(), demand, limit);
    }
  }

  /**
   * Blocks that fail take their share of the over-provisioning with them, and the limits can sink
   * below what is in use. Only cleaning gets back under them, so it may overdraw for that.
   */
  private void cleanAboveTheLimit(Demand demand, long limit) {
    long excessPages = ftl.usedPages() - space.lossLimitPages();
    if (excessPages > 0) {
      space.overdraw(excessPages);
      try {
        mergeAndClean(demand, limit);
      } finally {
        space.overdraw(0);
      }
    }
  }

  private void cleanAndMerge(CleaningPolicy policy, Demand demand, long limit) {
    long left = space.leftAfter(demand, limit);
    long possible = left + garbagePages();
    long goal =
        Math.min((long) (SHARE_PER_FULL_ROUND * ftl.geometry().capacityPages()), possible / 2);
    if (possible >= 0 && goal > left) {
      cleaner.cleanKnownGarbage(policy, goal - left, 1);
      compactor.compactAll();
    }
  }

  private long tablePages() {
    return (long) ftl.usedPages() - ftl.log().pagesInUse();
  }

  private long garbagePages() {
    return cleaner.garbageBytes() / space.pageBytes();
  }
}
