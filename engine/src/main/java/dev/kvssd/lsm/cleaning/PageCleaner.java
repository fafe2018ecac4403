package dev.kvssd.lsm.cleaning;

import dev.kvssd.error.CorruptionException;
import dev.kvssd.ftl.Ftl;
import dev.kvssd.ftl.Log;
import dev.kvssd.image.MapEntry;
import dev.kvssd.image.lsm.LogRecord;
import dev.kvssd.lsm.cleaning.VictimPage.Found;
import dev.kvssd.lsm.log.LiveCounts;
import dev.kvssd.lsm.log.StoredValue;
import dev.kvssd.lsm.log.ValueLog;
import dev.kvssd.lsm.tree.Forest;
import dev.kvssd.lsm.tree.Lookup;
import dev.kvssd.lsm.tree.Space;
import dev.kvssd.policy.CleaningPolicy;
import dev.kvssd.store.NamespaceEntry;
import org.jspecify.annotations.Nullable;

/**
 * Empties one victim after another, a few records at a time.
 *
 * <p>A record moves only if its key's newest entry has its address. The look-up and the move are
 * one step, so a move cannot revive a key that was deleted or overwritten meanwhile. A page is
 * freed only after its moves are committed, and one with a record that cannot be read or moved
 * stays.
 */
final class PageCleaner {
  private static final int RECORDS_PER_STEP = 16;

  /** A page that was chosen on a guess is emptied only if this share of it turns out dead. */
  private static final double LEAST_DEAD_SHARE = 1.0 / 8;

  private final Ftl ftl;
  private final Log log;
  private final Forest forest;
  private final Lookup lookup;
  private final ValueLog values;
  private final LiveCounts counts;
  private final Space space;
  private final VictimQueue queue;
  private final Mover mover;
  private @Nullable VictimPage victim;
  private int nextRecord;

  /** How many more dead bytes must turn up before any record of the victim is moved. */
  private long deadBytesToFind;

  private long pagesTried;
  private long pagesFreed;

  PageCleaner(
      Ftl ftl,
      Forest forest,
      Lookup lookup,
      ValueLog values,
      LiveCounts counts,
      Space space,
      VictimQueue queue,
      Mover mover) {
    this.ftl = ftl;
    this.log = ftl.log();
    this.forest = forest;
    this.lookup = lookup;
    this.values = values;
    this.counts = counts;
    this.space = space;
    this.queue = queue;
    this.mover = mover;
  }

  boolean isBetweenPages() {
    return victim == null;
  }

  long pagesTried() {
    return pagesTried;
  }

  long pagesFreed() {
    return pagesFreed;
  }

  /** Does a little more, and returns false if there is no page to clean. */
  boolean step(Round round) {
    if (victim == null) {
      int lpn = queue.next(round);
      if (lpn == MapEntry.NONE) {
        return false;
      }
      open(lpn, round);
    }
    for (int taken = 0; victim != null && taken < RECORDS_PER_STEP; taken++) {
      advance(victim);
    }
    return true;
  }

  /** Gives up the victim. What has moved stays moved. */
  void abandon() {
    victim = null;
  }

  private void open(int lpn, Round round) {
    pagesTried++;
    if (log.liveBytes(lpn) == 0) {
      counts.free(lpn);
      pagesFreed++;
      return;
    }
    VictimPage page = readIfCopiesFit(lpn);
    if (page == null) {
      queue.decline(lpn);
      return;
    }
    victim = page;
    nextRecord = 0;
    boolean guessed = !round.trustsCounts() && round.layout() == CleaningPolicy.Layout.SCATTERED;
    int usableBytes = queue.usableBytes(lpn);
    deadBytesToFind =
        guessed ? (long) (LEAST_DEAD_SHARE * usableBytes) - (usableBytes - log.liveBytes(lpn)) : 0;
  }

  private @Nullable VictimPage readIfCopiesFit(int lpn) {
    try {
      VictimPage page = new VictimPage(log, values, queue.spans(), counts.replaced(), lpn);
      return copiesFit(page) ? page : null;
    } catch (CorruptionException damage) {
      // It stays where it is, so that reads and fsck go on reporting it.
      return null;
    }
  }

  /**
   * The copies can be longer than the page: records cross pages, and grow by the terms of an index
   * that is newer than they are. Such a loss must leave half of the working space to deletes.
   */
  private boolean copiesFit(VictimPage page) {
    long crossingBytes = 0;
    long containedBytes = 0;
    for (Found found : page.records()) {
      crossingBytes += found.crossesPages() ? found.recordBytes() : 0;
      containedBytes += found.crossesPages() ? 0 : found.recordBytes();
    }
    long bytes = crossingBytes + Math.min(containedBytes, log.liveBytes(page.lpn()));
    long usedPages = ftl.usedPages() + ftl.geometry().pagesFor(bytes);
    return usedPages <= space.lossLimitPages()
        || (usedPages <= space.workingLimitPages()
            && bytes + growthBytes(page) <= values.pageBytes());
  }

  /** How much longer than the page's live records their copies would be. */
  private long growthBytes(VictimPage page) {
    long bytes = 0;
    for (Found found : page.records()) {
      NamespaceEntry namespace = forest.catalog().ownerOf(found.record().treeId());
      if (namespace != null && !namespace.indexes().isEmpty() && isLive(found)) {
        bytes += mover.copyBytes(namespace, valueOf(found)) - found.recordBytes();
      }
    }
    return bytes;
  }

  private void advance(VictimPage page) {
    if (!log.hasHeldSince(page.lpn(), page.readAt())) {
      // A flush or a merge has found its last record dead, and freed it.
      pagesFreed++;
      victim = null;
    } else if (nextRecord == page.records().size()) {
      finish(page);
    } else {
      // A move can fail in a merge that it pays for. The page must then not be finished without it.
      victim = null;
      if (examine(page.records().get(nextRecord++))) {
        victim = page;
      } else {
        queue.decline(page.lpn());
      }
    }
  }

  /** Returns false if the record may be live and is still in the page. */
  private boolean examine(Found found) {
    NamespaceEntry namespace = forest.catalog().ownerOf(found.record().treeId());
    StoredValue value;
    try {
      if (namespace == null || !isLive(found)) {
        noteDead(found);
        return true;
      }
      if (deadBytesToFind > 0) {
        return true;
      }
      value = valueOf(found);
    } catch (CorruptionException damage) {
      return false;
    }
    return mover.move(namespace, value);
  }

  private boolean isLive(Found found) {
    return lookup.pointsAt(found.record().treeId(), found.record().key(), found.pointer());
  }

  private StoredValue valueOf(Found found) {
    LogRecord record = found.record();
    byte[] stored = found.stored();
    return stored != null
        ? new StoredValue(record, stored, found.recordBytes())
        : values.read(found.pointer(), found.recordBytes(), record.treeId(), record.key());
  }

  private void noteDead(Found found) {
    if (deadBytesToFind > 0) {
      deadBytesToFind -= found.recordBytes();
      nextRecord = deadBytesToFind > 0 ? nextRecord : 0;
    }
  }

  private void finish(VictimPage page) {
    victim = null;
    if (deadBytesToFind > 0) {
      queue.decline(page.lpn());
      return;
    }
    ftl.beginChange();
    for (Found found : page.records()) {
      if (found.crossesPages()) {
        counts.drop(found.pointer(), found.recordBytes(), page.readAt());
      }
    }
    if (log.hasHeldSince(page.lpn(), page.readAt())) {
      counts.free(page.lpn());
    }
    ftl.endChange();
    pagesFreed++;
  }
}
