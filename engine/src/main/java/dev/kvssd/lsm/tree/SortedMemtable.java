package dev.kvssd.lsm.tree;

import dev.kvssd.image.lsm.TreeKey;
import dev.kvssd.lsm.table.Entry;
import dev.kvssd.lsm.table.EntryCursor;
import dev.kvssd.lsm.table.MergingCursor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The memtable at one instant, in key order, over the frozen one if there was one then. */
public final class SortedMemtable {
  private final byte[] keys;
  private final int[] keyStarts;
  private final long[] pointers;
  private final int[] recordBytes;
  private final int[] order;
  private final @Nullable SortedMemtable older;

  SortedMemtable(
      byte[] keys,
      int[] keyStarts,
      long[] pointers,
      int[] recordBytes,
      int[] order,
      @Nullable SortedMemtable older) {
    this.keys = keys;
    this.keyStarts = keyStarts;
    this.pointers = pointers;
    this.recordBytes = recordBytes;
    this.order = order;
    this.older = older;
  }

  public @Nullable Entry get(byte[] key) {
    int position = ceiling(key);
    return holdsAt(position, key)
        ? new Entry(pointers[order[position]], recordBytes[order[position]])
        : older == null ? null : older.get(key);
  }

  /** The entries from a key on. A key that both memtables have comes twice, newest first. */
  public EntryCursor cursor(byte[] from) {
    EntryCursor own = new Cursor(ceiling(from), order.length, 1);
    return older == null ? own : new MergingCursor(List.of(own, older.cursor(from)), Forest.END);
  }

  /**
   * A copy whose entries lie in memory in key order. Fetching them in one tight loop and then going
   * through the copy is quicker than waiting for each in turn.
   */
  public SortedMemtable packed() {
    int[] starts = new int[order.length + 1];
    long[] packedPointers = new long[order.length];
    int[] lengths = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      starts[i + 1] = starts[i] + keyStarts[order[i] + 1] - keyStarts[order[i]];
      packedPointers[i] = pointers[order[i]];
      lengths[i] = recordBytes[order[i]];
    }
    byte[] packedKeys = new byte[starts[order.length]];
    int[] identity = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      System.arraycopy(keys, keyStarts[order[i]], packedKeys, starts[i], starts[i + 1] - starts[i]);
      identity[i] = i;
    }
    return new SortedMemtable(packedKeys, starts, packedPointers, lengths, identity, older);
  }

  /** The entries below a key, in descending order. */
  public EntryCursor backwardCursor(byte[] to) {
    EntryCursor own = new Cursor(ceiling(to) - 1, -1, -1);
    return older == null
        ? own
        : MergingCursor.backward(List.of(own, older.backwardCursor(to)), new byte[0]);
  }

  /** The position of the first key that is not below the given one. */
  int ceiling(byte[] key) {
    int low = 0;
    int high = order.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compareAt(middle, key) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  boolean holdsAt(int position, byte[] key) {
    return position < order.length && compareAt(position, key) == 0;
  }

  private int compareAt(int position, byte[] key) {
    int entry = order[position];
    return TreeKey.compare(keys, keyStarts[entry], keyStarts[entry + 1], key, key.length);
  }

  private final class Cursor implements EntryCursor {
    private final byte[] key = new byte[TreeKey.MAX_BYTES];
    private final int endPosition;
    private final int step;
    private int nextPosition;
    private int entry;

    Cursor(int position, int endPosition, int step) {
      this.nextPosition = position;
      this.endPosition = endPosition;
      this.step = step;
    }

    @Override
    public boolean next() {
      if (nextPosition == endPosition) {
        return false;
      }
      entry = order[nextPosition];
      nextPosition += step;
      System.arraycopy(keys, keyStarts[entry], key, 0, keyLength());
      return true;
    }

    @Override
    public byte[] key() {
      return key;
    }

    @Override
    public int keyLength() {
      return keyStarts[entry + 1] - keyStarts[entry];
    }

    @Override
    public long pointer() {
      return pointers[entry];
    }

    @Override
    public int recordBytes() {
      return recordBytes[entry];
    }
  }
}
