package dev.kvssd.lsm.cleaning;

import dev.kvssd.ftl.Ftl;
import dev.kvssd.lsm.log.LiveCounts;
import dev.kvssd.lsm.log.ValueLog;
import dev.kvssd.lsm.tree.Demand;
import dev.kvssd.lsm.tree.Forest;
import dev.kvssd.lsm.tree.Ledger;
import dev.kvssd.lsm.tree.Lookup;
import dev.kvssd.lsm.tree.Space;
import dev.kvssd.meter.Activity;
import dev.kvssd.meter.Counter;
import dev.kvssd.meter.Jobs;
import dev.kvssd.meter.Meter;
import dev.kvssd.meter.Phase;
import dev.kvssd.meter.Trace;
import dev.kvssd.policy.CleaningPolicy;
import java.util.function.BooleanSupplier;

/** Decides when the log is cleaned, and for how long. */
public final class Cleaner {
  /** Paced cleaning keeps this share of the pages free, so that no put has to wait for one. */
  private static final double AHEAD_SHARE = 1.0 / 128;

  private static final int LEAST_PAGES_AHEAD = 8;

  /** What a write pays while cleaning is behind. */
  private static final int STEPS_PER_WRITE = 2;

  private static final int STEPS_PER_PAGE_WRITTEN = 8;

  /** Cleaning on a guess gives up after trying so many pages for each one that it needs. */
  private static final int TRIES_PER_PAGE_NEEDED = 16;

  private static final int EXTRA_TRIES = 64;

  private final Ftl ftl;
  private final Forest forest;
  private final Ledger ledger;
  private final Space space;
  private final Meter meter;
  private final VictimQueue queue;
  private final PageCleaner pages;

  /** After a choice of no page, paced cleaning rests until the log has got this far. */
  private long restsUntil;

  private boolean ftlIsCheaper = true;
  private long peakBudgetPages;
  private long steps;
  private long reportedPages;
  private long movedSinceReport;

  public Cleaner(
      Ftl ftl,
      Forest forest,
      Ledger ledger,
      Lookup lookup,
      ValueLog values,
      LiveCounts counts,
      Space space,
      Mover mover,
      Meter meter) {
    this.ftl = ftl;
    this.forest = forest;
    this.ledger = ledger;
    this.space = space;
    this.meter = meter;
    this.queue = new VictimQueue(ftl, forest, ledger);
    this.pages = new PageCleaner(ftl, forest, lookup, values, counts, space, queue, mover);
  }

  /** How many dead bytes are known to lie in pages that cleaning could empty. */
  public long garbageBytes() {
    return queue.garbageBytes();
  }

  /**
   * Does a write's share of the cleaning if space is getting short, and returns whether it did.
   *
   * @param leftPages how many would be left for puts after this write
   */
  public boolean pace(Demand demand, long leftPages) {
    long aheadPages =
        Math.max(LEAST_PAGES_AHEAD, (long) (AHEAD_SHARE * ftl.geometry().capacityPages()));
    boolean needsPages =
        leftPages < Math.max(aheadPages, LEAST_PAGES_AHEAD + budgetToCome(leftPages));
    if (ftl.log().sequence() < restsUntil || !(needsPages || needsBlocks(aheadPages))) {
      return false;
    }
    // Where dead pages leave blocks emptier than cleaning's victims, the FTL frees blocks for less.
    if (!needsPages && ftlIsCheaper && !queue.isEmpty()) {
      ftlIsCheaper = ftl.collectStep(queue.liveShare());
      return false;
    }
    long lastStep =
        steps + STEPS_PER_WRITE + STEPS_PER_PAGE_WRITTEN * demand.logBytes() / space.pageBytes();
    if (!run(onAGuess(), () -> steps < lastStep, false)) {
      restsUntil = ftl.log().sequence() + aheadPages / 2;
    }
    return true;
  }

  /** Cleans until a write fits below a limit, or gives up as the counts are a poor guide. */
  public boolean cleanUntilItFits(Demand demand, long limitPages) {
    long lastTry =
        pages.pagesTried()
            + EXTRA_TRIES
            - TRIES_PER_PAGE_NEEDED * space.leftAfter(demand, limitPages);
    run(
        onAGuess(),
        () -> space.leftAfter(demand, limitPages) < 0 && pages.pagesTried() < lastTry,
        true);
    return space.leftAfter(demand, limitPages) >= 0;
  }

  /**
   * Frees so many pages if the garbage that the counts show allows it.
   *
   * @param mostLiveShare a page with more live bytes than this share is left alone
   */
  public void cleanKnownGarbage(CleaningPolicy policy, long gainPages, double mostLiveShare) {
    forgetVictims();
    long goal = ftl.log().pagesInUse() - gainPages;
    Round round = new Round(policy, true, mostLiveShare, ftl.log().sequence());
    try {
      run(round, () -> ftl.log().pagesInUse() > goal || !pages.isBetweenPages(), true);
    } finally {
      forgetVictims();
    }
  }

  /** Finishes the page under way, of which the next power-on would know nothing. */
  public void finishPage() {
    if (!pages.isBetweenPages()) {
      run(onAGuess(), () -> !pages.isBetweenPages(), true);
    }
  }

  /** Drops the policy's last choice, as the policy or the counts have changed. */
  public void forgetVictims() {
    pages.abandon();
    queue.restart();
    restsUntil = 0;
  }

  /**
   * How far the budget for flushing and merging is below its peak. With small values it swings by
   * more than a put's share of cleaning could make up for, so cleaning has to be that far ahead.
   */
  private long budgetToCome(long leftPages) {
    long budget = space.putLimitPages() - ftl.usedPages() - leftPages;
    peakBudgetPages = Math.max(peakBudgetPages, Math.min(budget, space.scarcePages() / 2));
    return peakBudgetPages - budget;
  }

  private boolean needsBlocks(long aheadPages) {
    return ledger.isExact() && ftl.isWithinPagesOfGc(aheadPages);
  }

  private Round onAGuess() {
    return new Round(forest.settings().cleaning(), false, 1, ftl.log().sequence());
  }

  /**
   * Runs steps as background work, and returns false if there was no page left to clean.
   *
   * @param endsEvent whether a timeline hears of it now, rather than with the last victim chosen
   */
  private boolean run(Round round, BooleanSupplier wanted, boolean endsEvent) {
    Trace trace = meter.trace();
    Phase outer = meter.clock().enter(Phase.BACKGROUND);
    long freedBefore = pages.pagesFreed();
    long movedBefore = meter.get(Counter.RELOCATED_VALUES);
    trace.step("cleaning: emptying log pages");
    trace.mute();
    boolean more = true;
    try (Jobs.Work work = meter.jobs().work(Activity.CLEANING)) {
      boolean choiceUsedUp = false;
      while (more && wanted.getAsBoolean()) {
        more = pages.step(round);
        steps++;
        choiceUsedUp |= queue.isEmpty() && pages.isBetweenPages();
      }
      ftlIsCheaper |= choiceUsedUp;
      movedSinceReport += meter.get(Counter.RELOCATED_VALUES) - movedBefore;
      if (endsEvent || choiceUsedUp) {
        report(work);
      }
    } finally {
      trace.unmute();
      meter.clock().leave(outer);
    }
    if (trace.on()) {
      long moved = meter.get(Counter.RELOCATED_VALUES) - movedBefore;
      trace.detail(
          "log pages emptied: " + (pages.pagesFreed() - freedBefore) + "; values moved: " + moved);
    }
    return more;
  }

  private void report(Jobs.Work work) {
    if (work.isHeard()) {
      work.finish(
          "Cleaning emptied "
              + Jobs.count(pages.pagesFreed() - reportedPages, "log page")
              + ", and moved "
              + Jobs.count(movedSinceReport, "live value")
              + " to the end of the log.");
    }
    reportedPages = pages.pagesFreed();
    movedSinceReport = 0;
  }
}
