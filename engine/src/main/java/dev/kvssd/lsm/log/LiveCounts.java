package dev.kvssd.lsm.log;

import dev.kvssd.ftl.Ftl;
import dev.kvssd.ftl.Log;
import dev.kvssd.ftl.LogView;
import dev.kvssd.image.LogPageTable;
import dev.kvssd.image.lsm.Pointer;

/**
 * Counts the live bytes of each log page, notes where its records lie, and frees the pages that
 * have none.
 *
 * <p>A flush retains the records that its table points at. A record is dropped once, by whoever
 * first learns that it is dead. The log's tail needs no counts, as it is never freed.
 *
 * <p>Cleaning frees a page while shadowed entries still point into it, and its address is then used
 * again. To subtract such an entry from the page's new contents would lose data. So every table
 * knows the log's sequence number as of which its entries were good, and an entry counts only while
 * its page is no newer than that. See {@link #isCounted}.
 */
public final class LiveCounts {
  private final Ftl ftl;
  private final Log log;
  private final LogPageTable pages;
  private final int pageBytes;
  private final DeadRecords replaced;
  private boolean freesDeadPages = true;

  public LiveCounts(Ftl ftl) {
    this.ftl = ftl;
    this.log = ftl.log();
    this.pages = log.pages();
    this.pageBytes = ftl.geometry().pageBytes();
    this.replaced = new DeadRecords(pageBytes);
  }

  /**
   * Whether the log still has all of the record that was at a pointer when it had this sequence
   * number. Nothing may follow an entry for which this is false.
   */
  public static boolean isStillThere(
      LogView log, int pageBytes, long pointer, int recordBytes, long asOf) {
    int lpn = Pointer.lpn(pointer);
    if (Pointer.isVoid(pointer) || !log.hasHeldSince(lpn, asOf)) {
      return false;
    }
    for (long left = (long) Pointer.offset(pointer) + recordBytes - pageBytes;
        left > 0;
        left -= pageBytes) {
      if (lpn == log.openLpn() || !log.isFollowed(lpn)) {
        return false;
      }
      lpn = log.nextPage(lpn);
    }
    return true;
  }

  /** Says whether a page is freed as soon as its count reaches zero, or only by {@link #free}. */
  public void setFreesDeadPages(boolean wanted) {
    freesDeadPages = wanted;
  }

  /** Whether the record that was at a pointer as of a sequence number is yet to be dropped. */
  public boolean isCounted(long pointer, int recordBytes, long asOf) {
    int lpn = Pointer.lpn(pointer);
    return !Pointer.isVoid(pointer)
        && log.hasHeldSince(lpn, asOf)
        && (recordBytes <= pageBytes - Pointer.offset(pointer)
            || (pages.lastRecordContinues(lpn)
                && pages.lastRecord(lpn) == Pointer.offset(pointer)));
  }

  /** Counts a record as live, as a table now points at it. */
  public void retain(long pointer, int recordBytes) {
    pages.addRecord(Pointer.lpn(pointer), Pointer.offset(pointer));
    adjust(pointer, recordBytes, true);
  }

  /** Counts a record as dead, unless its page has been cleaned meanwhile. */
  public void drop(long pointer, int recordBytes, long asOf) {
    if (isCounted(pointer, recordBytes, asOf)) {
      adjust(pointer, recordBytes, false);
    }
  }

  /** Like {@link #drop}, for a record whose key has a newer entry. It is also remembered. */
  public void dropReplaced(long pointer, int recordBytes, long asOf) {
    if (isCounted(pointer, recordBytes, asOf)) {
      replaced.add(pointer, recordBytes);
      adjust(pointer, recordBytes, false);
    }
  }

  /** The records that have been dropped as replaced since power-on. */
  public DeadRecords replaced() {
    return replaced;
  }

  /** Ends a flush: everything in the log before a position is now retained or dead. */
  public void retireTail(Log.Position flushedUpTo) {
    for (int lpn : log.retireTail(flushedUpTo)) {
      replaced.forget(lpn);
      freeIfDead(lpn);
    }
  }

  /**
   * Frees a page that no live record touches. Those that reach beyond it must have been dropped.
   */
  public void free(int lpn) {
    pages.clearRecords(lpn);
    ftl.release(lpn);
  }

  /** Forgets every count, before all live records are retained again. */
  public void clear() {
    for (int lpn = 0; lpn < log.endLpn(); lpn++) {
      pages.clearRecords(lpn);
      replaced.forget(lpn);
    }
  }

  /** Frees the pages that a recount has found dead. */
  public void freeDeadPages() {
    for (int lpn = 0; lpn < log.endLpn(); lpn++) {
      freeIfDead(lpn);
    }
  }

  private void adjust(long pointer, int recordBytes, boolean live) {
    int sign = live ? 1 : -1;
    int lpn = Pointer.lpn(pointer);
    int share = Math.min(recordBytes, pageBytes - Pointer.offset(pointer));
    if (share < recordBytes) {
      pages.setLastRecordContinues(lpn, live);
    }
    for (int left = recordBytes; left > 0; share = Math.min(left, pageBytes)) {
      if (left < recordBytes) {
        pages.setStartsMidRecord(lpn, live);
      }
      pages.addLiveBytes(lpn, sign * share);
      if (!live) {
        freeIfDead(lpn);
      }
      left -= share;
      lpn = pages.next(lpn);
    }
  }

  private void freeIfDead(int lpn) {
    if (pages.liveBytes(lpn) == 0 && freesDeadPages && log.hasLeftTail(lpn)) {
      free(lpn);
    }
  }
}
