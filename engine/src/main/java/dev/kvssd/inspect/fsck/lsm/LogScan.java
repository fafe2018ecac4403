package dev.kvssd.inspect.fsck.lsm;

import dev.kvssd.ftl.LogPage;
import dev.kvssd.image.Geometry;
import dev.kvssd.image.codec.Bytes;
import dev.kvssd.image.codec.Encoder;
import dev.kvssd.image.codec.Mismatch;
import dev.kvssd.image.lsm.LogRecord;
import dev.kvssd.image.lsm.Pointer;
import dev.kvssd.lsm.log.Replay;
import dev.kvssd.lsm.log.SuspectSectors;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads the records of some log pages without any index. Where it loses the thread, at damage or
 * after a page that was freed, it tries each byte until a header passes its checksum.
 */
final class LogScan {
  /**
   * A record whose header is sound. If its end is missing, its length is that of its header.
   *
   * @param intact whether its value is sound too
   * @param adjacent whether the record found before it ends where it starts
   */
  record Found(Replay.Located at, boolean intact, boolean adjacent) {
    LogRecord record() {
      return at.record();
    }
  }

  /** A length that may be nonsense is followed no further than this. */
  private static final int MAX_GUESSED_HEADER_BYTES = 64 << 10;

  private final int pageCount;
  private final IntFunction<LogPage> reader;
  private final IntPredicate followsPrevious;
  private final int trees;
  private final BitSet obscured = new BitSet();
  private final byte[] prefix = new byte[LogRecord.MAX_PREFIX_BYTES];
  private final @Nullable LogPage[] cached = new LogPage[2];
  private final int[] cachedIndexes = {-1, -1};
  private final Encoder stored = new Encoder();
  private SuspectSectors suspects = SuspectSectors.NONE;
  private int suspectsIndex = -1;
  private int index;
  private int offset;
  private boolean adjacent;
  private boolean afterDamage;
  private boolean crossedDamage;

  /**
   * Prepares to scan pages that are numbered from 0, oldest first.
   *
   * @param followsPrevious whether the log had no other page between a page and the one before it
   * @param trees how many tree IDs have been handed out
   */
  LogScan(int pageCount, IntFunction<LogPage> reader, IntPredicate followsPrevious, int trees) {
    this.pageCount = pageCount;
    this.reader = reader;
    this.followsPrevious = followsPrevious;
    this.trees = trees;
    this.offset = page(0).from();
  }

  /** The next record, or null at the end. */
  @Nullable Found next() {
    while (seekByte()) {
      Found found = recordHere();
      if (found != null) {
        return found;
      }
      adjacent = false;
      afterDamage |= page(index).damaged() || crossedDamage;
      obscured.set(page(index).lpn(), afterDamage || obscured.get(page(index).lpn()));
      offset++;
    }
    return null;
  }

  /** The stored value of the record that was found last. */
  byte[] storedValue() {
    return stored.toBytes();
  }

  /** At the end: whether nothing was skipped after the last record. */
  boolean endsCleanly() {
    return adjacent;
  }

  /** The logical pages in which damage may have hidden a record from the scan. */
  BitSet obscuredPages() {
    return obscured;
  }

  private boolean seekByte() {
    while (offset >= page(index).to()) {
      if (page(index).isMissing()) {
        obscured.set(page(index).lpn());
        adjacent = false;
        afterDamage = true;
      }
      if (index + 1 == pageCount) {
        return false;
      }
      offset -= page(index).to();
      adjacent &= followsPrevious.test(++index);
    }
    return true;
  }

  private @Nullable Found recordHere() {
    crossedDamage = false;
    int available = copy(prefix);
    if (!LogRecord.isPlausible(prefix, available, trees) || isSuspect()) {
      return null;
    }
    long length = LogRecord.headerBytes(prefix, 0, available);
    if (length > MAX_GUESSED_HEADER_BYTES && (!adjacent || crossedDamage)) {
      return null;
    }
    Encoder header = new Encoder();
    visit(0, length, header::raw);
    LogRecord record = LogRecord.decode(header.array(), 0, header.length());
    return record == null ? null : take(record, header.length());
  }

  /**
   * The open page has one checksum for all of its bytes. Rather than lose every record in it, the
   * scan takes them, and their keys are then listed as doubtful.
   */
  private boolean isSuspect() {
    List<Mismatch> mismatches = page(index).mismatches();
    if (mismatches.isEmpty() || mismatches.get(0).length() > Geometry.SECTOR_BYTES) {
      return false;
    }
    if (suspectsIndex != index) {
      suspects = SuspectSectors.of(reader, index, pageCount);
      suspectsIndex = index;
    }
    return suspects.covers(offset);
  }

  private Found take(LogRecord record, int headerBytes) {
    boolean whole =
        visit(headerBytes, record.storedBytes(), stored.clear()::raw) == record.storedBytes();
    boolean intact =
        whole && Bytes.crc32c(stored.array(), 0, stored.length()) == record.storedCrc();
    // A wrong value in sound sectors was torn, and the next record starts somewhere inside it.
    boolean spansItsLength = intact || (whole && crossedDamage);
    int recordBytes = headerBytes + (spansItsLength ? record.storedBytes() : 0);
    long pointer = Pointer.of(Pointer.Kind.VALUE, page(index).lpn(), offset);
    Found found = new Found(new Replay.Located(record, pointer, recordBytes), intact, adjacent);
    offset += recordBytes;
    adjacent = spansItsLength;
    afterDamage = false;
    return found;
  }

  private int copy(byte[] target) {
    ByteBuffer filled = ByteBuffer.wrap(target);
    return (int) visit(0, target.length, filled::put);
  }

  /** Passes bytes on from some way ahead, as far as the log is unbroken, and returns how many. */
  private long visit(int ahead, long count, Sink sink) {
    long done = 0;
    long from = (long) offset + ahead;
    for (int at = index;
        done < count && at < pageCount && (at == index || followsPrevious.test(at));
        at++) {
      LogPage page = page(at);
      crossedDamage |= page.damaged();
      if (page.isMissing()) {
        break;
      }
      int step = (int) Math.min(count - done, Math.max(0, page.to() - from));
      if (step > 0) {
        sink.accept(page.data(), (int) from, step);
      }
      done += step;
      from = Math.max(0, from - page.to());
    }
    return done;
  }

  /** Keeps the page under the scan, and the one that it last looked ahead to. */
  private LogPage page(int wanted) {
    int slot =
        cachedIndexes[0] == wanted || (cachedIndexes[1] != wanted && cachedIndexes[0] != index)
            ? 0
            : 1;
    if (cachedIndexes[slot] != wanted) {
      cached[slot] = reader.apply(wanted);
      cachedIndexes[slot] = wanted;
    }
    return Objects.requireNonNull(cached[slot]);
  }

  @FunctionalInterface
  private interface Sink {
    void accept(byte[] bytes, int offset, int length);
  }
}
