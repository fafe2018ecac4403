package dev.kvssd.lsm.log;

import dev.kvssd.ftl.Log;
import dev.kvssd.ftl.LogPage;
import dev.kvssd.image.lsm.LogRecord;
import dev.kvssd.image.lsm.Pointer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the records of the log's tail, one transaction at a time.
 *
 * <p>Only headers are verified. A damaged value is still the newest version of its key, and says
 * that it is damaged when it is read.
 */
public final class Replay {
  /** A record and where it is. */
  public record Located(LogRecord record, long pointer, int recordBytes) {}

  private final Log log;
  private int pageIndex;
  private LogPage page;
  private SuspectSectors suspects;
  private int offset;
  private byte[] header = new byte[LogRecord.MAX_PREFIX_BYTES];
  private boolean sawDamagedPage;
  private boolean torn;
  private @Nullable String damage;

  public Replay(Log log) {
    this.log = log;
    this.page = log.readTail(0);
    this.suspects = SuspectSectors.inTail(log, 0, page);
    this.offset = page.from();
  }

  /** The next whole transaction; empty at the end of the log, or at damage. */
  public List<Located> nextTransaction() {
    List<Located> records = new ArrayList<>(1);
    while (true) {
      boolean more = hasBytes();
      // Tables may point into the open page too, and reading it verifies no sector.
      if (suspects.covers(offset) || (page.lpn() == log.openLpn() && suspects.covers(0))) {
        damage = "the records in log page " + page.lpn() + " are damaged";
      }
      Located next = more && damage == null ? nextRecord() : null;
      if (next == null) {
        torn = more || !records.isEmpty();
        return List.of();
      }
      records.add(next);
      if (!next.record().has(LogRecord.MORE)) {
        return records;
      }
    }
  }

  /** Whether the last transaction ended after the checkpoint, whose counters therefore lack it. */
  public boolean isPastCheckpoint() {
    return offset > page.checkpointedBytes();
  }

  /** Whether the log ends in a transaction that was never committed. */
  public boolean isTorn() {
    return torn;
  }

  /** Why the rest of the log cannot be read, or null. */
  public @Nullable String damage() {
    return damage;
  }

  private @Nullable Located nextRecord() {
    int lpn = page.lpn();
    long pointer = Pointer.of(Pointer.Kind.VALUE, lpn, offset);
    sawDamagedPage = page.damaged();
    // The prefix is read in one go where it can be, and else by the byte, so as not to pass its
    // end.
    int have = Math.min(LogRecord.MAX_PREFIX_BYTES, page.to() - offset);
    System.arraycopy(page.data(), offset, header, 0, have);
    long length = LogRecord.headerBytes(header, 0, have);
    have = length < 0 ? have : (int) Math.min(have, length);
    offset += have;
    while (length < 0 && have < LogRecord.MAX_PREFIX_BYTES && copy(have, 1)) {
      length = LogRecord.headerBytes(header, 0, ++have);
    }
    boolean ranOut = length < 0 ? have < LogRecord.MAX_PREFIX_BYTES : !copy(have, length - have);
    LogRecord record = ranOut || length < 0 ? null : LogRecord.decode(header, 0, (int) length);
    if (record != null && skip(record.storedBytes())) {
      return new Located(record, pointer, (int) length + record.storedBytes());
    }
    // Running off the end is a torn write, unless a damaged length may have led there.
    if (record == null && (!ranOut || sawDamagedPage)) {
      damage = "a record's header in log page " + lpn + " is damaged";
    }
    return null;
  }

  /** Adds bytes to the header, which grows only as they turn out to exist. */
  private boolean copy(int at, long count) {
    for (int done = 0; done < count; ) {
      if (!hasBytes()) {
        return false;
      }
      int step = (int) Math.min(count - done, page.to() - offset);
      if (at + done + step > header.length) {
        header = Arrays.copyOf(header, Math.max(2 * header.length, at + done + step));
      }
      System.arraycopy(page.data(), offset, header, at + done, step);
      offset += step;
      done += step;
    }
    return true;
  }

  private boolean skip(int count) {
    for (int left = count; left > 0; ) {
      if (!hasBytes()) {
        return false;
      }
      int step = Math.min(left, page.to() - offset);
      offset += step;
      left -= step;
    }
    return true;
  }

  private boolean hasBytes() {
    while (offset >= page.to() && pageIndex + 1 < log.tailPages()) {
      if (page.isMissing()) {
        damage = "log page " + page.lpn() + " cannot be found";
        return false;
      }
      page = log.readTail(++pageIndex);
      suspects = SuspectSectors.inTail(log, pageIndex, page);
      offset = page.from();
      sawDamagedPage |= page.damaged();
    }
    return offset < page.to();
  }
}
