package dev.kvssd.lsm;

import dev.kvssd.ftl.Ftl;
import dev.kvssd.ftl.PolicyCall;
import dev.kvssd.lsm.cleaning.Cleaner;
import dev.kvssd.lsm.cleaning.Mover;
import dev.kvssd.lsm.compaction.Compactor;
import dev.kvssd.lsm.compaction.Workbench;
import dev.kvssd.lsm.log.LiveCounts;
import dev.kvssd.lsm.log.ValueLog;
import dev.kvssd.lsm.tree.Demand;
import dev.kvssd.lsm.tree.Forest;
import dev.kvssd.lsm.tree.Ledger;
import dev.kvssd.lsm.tree.Lookup;
import dev.kvssd.lsm.tree.Space;
import dev.kvssd.lsm.tree.VersionSet;
import dev.kvssd.meter.Meter;
import dev.kvssd.policy.CleaningPolicy;
import dev.kvssd.store.Catalog;

/**
 * Builds the parts that write and that work in the background, and keeps them in step with the
 * settings.
 */
final class WritePath {
  private final Ftl ftl;
  private final Forest forest;
  private final Ledger ledger;
  private final LiveCounts counts;
  private final Space space;
  private final Compactor compactor;
  private final Cleaner cleaner;
  private final Reclaimer reclaimer;
  private final Recounter recounter;
  private final Writer writer;
  private final IndexBuilder indexBuilder;

  WritePath(
      Ftl ftl,
      Forest forest,
      VersionSet versions,
      Lookup lookup,
      ValueLog values,
      KnownKeys known,
      MemtableWriter memtable,
      Meter meter) {
    Appender appender = new Appender(ftl, values, forest, memtable, meter);
    this.ftl = ftl;
    this.forest = forest;
    this.ledger = versions.ledger();
    this.counts = new LiveCounts(ftl);
    this.space = new Space(ftl, forest, ledger);
    this.compactor = new Compactor(new Workbench(ftl, forest, versions, counts, space, meter));
    Mover mover = new ValueMover(space, compactor, appender);
    this.cleaner = new Cleaner(ftl, forest, ledger, lookup, values, counts, space, mover, meter);
    this.reclaimer = new Reclaimer(ftl, forest, ledger, space, compactor, cleaner);
    this.recounter = new Recounter(ftl, forest, ledger, counts, meter.clock());
    Admission admission =
        new Admission(ftl, forest, ledger, lookup, space, compactor, cleaner, reclaimer);
    this.writer = new Writer(forest, lookup, known, appender, admission, meter.clock());
    this.indexBuilder = new IndexBuilder(forest, lookup, memtable, admission, meter.clock());
    counts.setFreesDeadPages(false);
  }

  LiveCounts counts() {
    return counts;
  }

  Space space() {
    return space;
  }

  Compactor compactor() {
    return compactor;
  }

  Reclaimer reclaimer() {
    return reclaimer;
  }

  Recounter recounter() {
    return recounter;
  }

  Writer writer() {
    return writer;
  }

  IndexBuilder indexBuilder() {
    return indexBuilder;
  }

  /** Gives an image of the first release the counts that cleaning needs, before it is written. */
  void upgrade() {
    counts.setFreesDeadPages(layout() != CleaningPolicy.Layout.CIRCULAR);
    if (ledger.counting() == Ledger.Counting.FIRST_RELEASE) {
      recounter.changeTo(wantedCounting());
    }
  }

  /** Takes the trees that a new catalog lacks off the counts. No job may be under way. */
  void forgetTreesMissingFrom(Catalog next) {
    recounter.dropTreesMissingFrom(next);
    forest.memtable().forgetChecks();
  }

  /**
   * Makes the counts what the cleaning policy needs. Call it before the first write under new
   * settings.
   */
  void adoptSettings() {

    cleaner.forgetVictims();
    Ledger.Counting wanted = wantedCounting();
    if (ledger.counting() != wanted && (!ledger.isExact() || leavesOverProvisioning())) {
      compactor.quiesce();
      // Making room may have left a victim under way, and a recount changes which records it has.
      cleaner.forgetVictims();
      recounter.changeTo(wanted);
      forest.memtable().forgetChecks();
    }
  }

  /** Finishes what a series of one-shot commands would otherwise start again and again. */
  void beforeShutDown(boolean flushes) {
    cleaner.finishPage();
    if (flushes) {
      compactor.flush();
    } else {
      compactor.finishJobs();
    }
  }

  /**
   * Cleans until the store holds no more than any policy may, and returns whether it does. If it
   * cannot, the counts stay exact and the over-provisioning stays in use, which is always safe.
   */
  private boolean leavesOverProvisioning() {
    long limit = ftl.geometry().capacityPages();
    long workingLimit = limit + space.workingLimitPages() - space.putLimitPages();
    if (space.leftAfter(Demand.NOTHING, limit) < 0) {
      reclaimer.makeRoom(Demand.NOTHING, limit);
    }
    return space.leftAfter(Demand.NOTHING, (limit + workingLimit) / 2) >= 0;
  }

  private Ledger.Counting wantedCounting() {
    return layout() == CleaningPolicy.Layout.WHOLE_BLOCKS
        ? Ledger.Counting.BY_FLUSHES
        : Ledger.Counting.BY_MERGES;
  }

  private CleaningPolicy.Layout layout() {
    return PolicyCall.layoutOf(forest.settings().cleaning());
  }
}
