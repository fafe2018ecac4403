package dev.kvssd.lsm.log;

import dev.kvssd.error.CorruptionException;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.ftl.Ftl;
import dev.kvssd.ftl.Log;
import dev.kvssd.image.Geometry;
import dev.kvssd.image.MapEntry;
import dev.kvssd.image.lsm.LogRecord;
import dev.kvssd.image.lsm.Pointer;
import dev.kvssd.meter.Counter;
import dev.kvssd.meter.Meter;
import dev.kvssd.store.Store;

/** Appends records to the FTL's log, and reads them back. */
public final class ValueLog {
  /** A record starts a fresh page if that wastes no more than one part in this many of its size. */
  public static final int PADDING_SHARE = 8;

  /**
   * One read of so many bytes gets the whole header, unless its key is long or it changes indexes.
   */
  private static final int USUAL_HEADER_BYTES = 128;

  /** A pair's index entries take at most 8 MiB, and a write retires as many as it adds. */
  private static final int MAX_HEADER_BYTES = 17 << 20;

  private final Ftl ftl;
  private final Log log;

  private final Meter meter;
  private final int pageBytes;
  private final byte[] scratch;

  public ValueLog(Ftl ftl, Meter meter) {
    this.ftl = ftl;
    this.log = ftl.log();

    this.meter = meter;
    this.pageBytes = ftl.geometry().pageBytes();
    this.scratch = new byte[pageBytes];
  }

  /** Appends a record and returns its pointer. It counts once the log is committed. */
  public long append(Write write) {
    long sequence = log.sequence();
    // A page that holds parts of two large records dies only when both do, so keep them apart.
    if (log.roomBytes() <= write.bytes() / PADDING_SHARE) {
      log.closePage();
    }
    long pointer = Pointer.of(Pointer.Kind.VALUE, log.openLpn(), log.openOffset());
    log.append(write.header(), 0, write.header().length);
    log.append(write.stored(), 0, write.stored().length);
    meter.add(Counter.FTL_WRITES, log.sequence() - sequence);
    return pointer;
  }

  /** Reads a record, and checks that it is whole and belongs to the given key. */
  public StoredValue read(long pointer, int recordBytes, int treeId, byte[] key) {
    if (Pointer.isVoid(pointer)) {
      throw new CorruptionException(
          "its record has been cleaned away, and the newer entry is lost");
    }
    meter.count(Counter.FTL_READS);
    StoredValue value = StoredValue.decode(copy(pointer, recordBytes), recordBytes);
    if (value == null || !value.belongsTo(treeId, key)) {
      int lpn = Pointer.lpn(pointer);
      throw new CorruptionException(
          "its record in " + describePage(lpn, ftl.ppn(lpn)) + " is damaged");
    }
    return value;
  }

  /** Says that a record will soon be read. */
  public void expectRead(long pointer, int recordBytes) {
    int offset = Pointer.offset(pointer);
    if (offset < pageBytes) {
      ftl.expectRead(Pointer.lpn(pointer), offset, Math.min(recordBytes, pageBytes - offset));
    }
  }

  public int pageBytes() {
    return pageBytes;
  }

  /** Reads a closed page from an offset on, into an array that the next read reuses. */
  public byte[] readPage(int lpn, int from) {
    meter.count(Counter.FTL_READS);
    ftl.read(lpn, from, scratch, from, log.fillBytes(lpn) - from);
    return scratch;
  }

  /** Reads the header of a record that continues in the next page. */
  public Replay.Located readHeader(long pointer) {
    meter.count(Counter.FTL_READS);
    byte[] bytes = copy(pointer, USUAL_HEADER_BYTES);
    long length = LogRecord.headerBytes(bytes, 0, USUAL_HEADER_BYTES);
    if (length > USUAL_HEADER_BYTES && length <= MAX_HEADER_BYTES) {
      bytes = copy(pointer, (int) length);
    }
    LogRecord record =
        length < 0 || length > bytes.length ? null : LogRecord.decode(bytes, 0, (int) length);
    if (record == null) {
      throw new CorruptionException(
          "a record's header in log page " + Pointer.lpn(pointer) + " is damaged");
    }
    return new Replay.Located(record, pointer, (int) length + record.storedBytes());
  }

  /** Where a log page is, in words. One that is on no NAND page is the open one. */
  public static String describePage(int lpn, int ppn) {
    String place = ppn == MapEntry.NONE ? "the protected buffer" : "NAND page " + ppn;
    return "log page " + lpn + " (" + place + ")";
  }

  /** The bytes of a record's value that share a sector with its middle. The page must be closed. */
  public Store.ValueSpan middleOfValue(long pointer, int recordBytes) {
    int prefixBytes = Math.min(recordBytes, LogRecord.MAX_PREFIX_BYTES);
    int headerBytes = (int) LogRecord.headerBytes(copy(pointer, prefixBytes), 0, prefixBytes);
    int start = Pointer.offset(pointer) + headerBytes;
    int end = Pointer.offset(pointer) + recordBytes;
    if (start == end) {
      throw new InvalidInputException("that key's value is empty, so it has no bits to flip");
    }
    int sector = (start + end) / 2 / Geometry.SECTOR_BYTES * Geometry.SECTOR_BYTES;
    int from = Math.max(start, sector);
    int lpn = Pointer.lpn(pointer);
    for (int skipped = 0; skipped < from / pageBytes; skipped++) {
      lpn = log.nextPage(lpn);
    }
    int length = Math.min(end, sector + Geometry.SECTOR_BYTES) - from;
    return new Store.ValueSpan(ftl.ppn(lpn), from % pageBytes, length);
  }

  /**
   * Reads the start of a record into an array that may be longer, and that the next copy reuses.
   */
  private byte[] copy(long pointer, int length) {
    byte[] bytes = length <= scratch.length ? scratch : new byte[length];
    int lpn = Pointer.lpn(pointer);
    int done = Math.min(length, pageBytes - Pointer.offset(pointer));
    ftl.read(lpn, Pointer.offset(pointer), bytes, 0, done);
    for (; done < length; done += pageBytes) {
      lpn = log.nextPage(lpn);
      ftl.read(lpn, 0, bytes, done, Math.min(length - done, pageBytes));
    }
    return bytes;
  }
}
