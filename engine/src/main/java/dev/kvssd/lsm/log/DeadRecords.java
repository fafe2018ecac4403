package dev.kvssd.lsm.log;

import dev.kvssd.image.lsm.Pointer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the records that flushes have found dead, which spares cleaning a second look-up.
 *
 * <p>A page is cut into 64 stretches, with a bit for each. Two records that are both at least a
 * stretch long cannot start in the same one, so the bit stands for such a record. Shorter records
 * are not remembered. The bits are in DRAM only: a record without one is simply looked up.
 */
public final class DeadRecords {
  private static final int PAGES_PER_CHUNK = 1024;

  private final int stretchBytes;
  private long[] @Nullable [] chunks = new long[0][];

  DeadRecords(int pageBytes) {
    this.stretchBytes = pageBytes / Long.SIZE;
  }

  /** Whether the record is certainly dead. Ask only about a page that has left the log's tail. */
  public boolean contains(long pointer, int recordBytes) {
    long[] chunk = chunkOf(Pointer.lpn(pointer));
    return chunk != null
        && recordBytes >= stretchBytes
        && (chunk[Pointer.lpn(pointer) % PAGES_PER_CHUNK] & bitOf(pointer)) != 0;
  }

  void add(long pointer, int recordBytes) {
    if (recordBytes < stretchBytes) {
      return;
    }
    int lpn = Pointer.lpn(pointer);
    long[] chunk = chunkOf(lpn);
    if (chunk == null) {
      int index = lpn / PAGES_PER_CHUNK;
      chunk = new long[PAGES_PER_CHUNK];
      chunks = Arrays.copyOf(chunks, Math.max(chunks.length, index + 1));
      chunks[index] = chunk;
    }
    chunk[lpn % PAGES_PER_CHUNK] |= bitOf(pointer);
  }

  /** Forgets what was known of an address, as it now has another page. */
  void forget(int lpn) {
    long[] chunk = chunkOf(lpn);
    if (chunk != null) {
      chunk[lpn % PAGES_PER_CHUNK] = 0;
    }
  }

  private long @Nullable [] chunkOf(int lpn) {
    int index = lpn / PAGES_PER_CHUNK;
    return index < chunks.length ? chunks[index] : null;
  }

  private long bitOf(long pointer) {
    return 1L << (Pointer.offset(pointer) / stretchBytes);
  }
}
