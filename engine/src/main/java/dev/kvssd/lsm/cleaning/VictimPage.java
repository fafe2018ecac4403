package dev.kvssd.lsm.cleaning;

import dev.kvssd.error.CorruptionException;
import dev.kvssd.ftl.Log;
import dev.kvssd.image.LogPageTable;
import dev.kvssd.image.codec.Bytes;
import dev.kvssd.image.lsm.LogRecord;
import dev.kvssd.image.lsm.Pointer;
import dev.kvssd.lsm.log.DeadRecords;
import dev.kvssd.lsm.log.Replay;
import dev.kvssd.lsm.log.ValueLog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of one log page that may still be live, read from NAND. */
final class VictimPage {
  /**
   * A record that lies wholly or partly in the page.
   *
   * @param stored its value, if all of it lies in the page and so has been read
   */
  record Found(LogRecord record, long pointer, int recordBytes, byte @Nullable [] stored) {
    boolean crossesPages() {
      return stored == null;
    }
  }

  private final DeadRecords dead;
  private final int lpn;
  private final long readAt;
  private final List<Found> records = new ArrayList<>();

  /**
   * Reads the page from its first counted record to its last.
   *
   * @throws CorruptionException unless every record on the way is sound. Only then is it certain
   *     that none has been passed over.
   */
  VictimPage(Log log, ValueLog values, Spans spans, DeadRecords dead, int lpn) {
    this.dead = dead;
    this.lpn = lpn;
    this.readAt = log.sequence();
    LogPageTable pages = log.pages();
    if (pages.startsMidRecord(lpn)) {
      addReaching(log, values, spans.recordReaching(lpn));
    }
    int first = pages.firstRecord(lpn);
    if (first != LogPageTable.NO_RECORD) {
      readRecords(values, values.readPage(lpn, first), first, pages);
    }
  }

  int lpn() {
    return lpn;
  }

  /** The log's sequence number when the page was read. */
  long readAt() {
    return readAt;
  }

  List<Found> records() {
    return records;
  }

  private void addReaching(Log log, ValueLog values, long pointer) {
    Found found = crossing(values, pointer);
    int page = Pointer.lpn(pointer);
    long left = (long) Pointer.offset(pointer) + found.recordBytes() - values.pageBytes();
    for (; left > 0 && page != lpn && log.isFollowed(page); left -= values.pageBytes()) {
      page = log.nextPage(page);
    }
    if (page != lpn || Pointer.lpn(pointer) == lpn) {
      throw unreadable();
    }
    records.add(found);
  }

  private void readRecords(ValueLog values, byte[] page, int first, LogPageTable pages) {
    int fill = pages.fillBytes(lpn);
    int last = pages.lastRecord(lpn);
    int offset = first;
    while (offset < last) {
      offset = add(page, offset, last);
    }
    if (offset > last) {
      throw unreadable();
    }
    if (pages.lastRecordContinues(lpn)) {
      records.add(crossing(values, Pointer.of(Pointer.Kind.VALUE, lpn, last)));
    } else if (fill < values.pageBytes() || !runsPast(page, last, fill)) {
      add(page, last, fill);
    }
  }

  /** Takes a record that must end by {@code end}, and returns the offset after it. */
  private int add(byte[] page, int offset, int end) {
    LogRecord record = LogRecord.decode(page, offset, end);
    int start = offset + (int) LogRecord.headerBytes(page, offset, end);
    if (record == null || record.storedBytes() > end - start) {
      throw unreadable();
    }
    int after = start + record.storedBytes();
    long pointer = Pointer.of(Pointer.Kind.VALUE, lpn, offset);
    if (!record.has(LogRecord.DELETE) && !dead.contains(pointer, after - offset)) {
      if (Bytes.crc32c(page, start, record.storedBytes()) != record.storedCrc()) {
        throw unreadable();
      }
      records.add(
          new Found(record, pointer, after - offset, Arrays.copyOfRange(page, start, after)));
    }
    return after;
  }

  /** Whether the record at an offset goes on beyond {@code end}. */
  private static boolean runsPast(byte[] page, int offset, int end) {
    long headerBytes = LogRecord.headerBytes(page, offset, end);
    LogRecord record = LogRecord.decode(page, offset, end);
    return record == null
        ? headerBytes < 0 || headerBytes > end - offset
        : record.storedBytes() > end - offset - headerBytes;
  }

  private static Found crossing(ValueLog values, long pointer) {
    Replay.Located header = values.readHeader(pointer);
    return new Found(header.record(), pointer, header.recordBytes(), null);
  }

  private CorruptionException unreadable() {
    return new CorruptionException("the records of log page " + lpn + " cannot be read");
  }
}
