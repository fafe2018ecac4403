package dev.kvssd.lsm.table;

import dev.kvssd.image.lsm.Pointer;
import dev.kvssd.image.lsm.TreeKey;
import java.util.Arrays;
import java.util.List;

/** Merges cursors. Entries of the same key come newest first, and all but that one are shadowed. */
public final class MergingCursor implements EntryCursor {
  private final EntryCursor[] sources;
  private final byte[] end;
  private final boolean backward;

  /** A binary heap of positions in the sources; its top is the current entry. */
  private final int[] heap;

  private final byte[] previousKey = new byte[TreeKey.MAX_BYTES];

  /** Each source's current key, which a heap asks for many times. */
  private final byte[][] keys;

  private final int[] keyLengths;
  private int size;
  private boolean started;
  private boolean shadowed;

  /** Merges the sources, given newest first, up to and without the key {@code end}. */
  public MergingCursor(List<EntryCursor> newestFirst, byte[] end) {
    this(newestFirst, end, false);
  }

  private MergingCursor(List<EntryCursor> newestFirst, byte[] end, boolean backward) {
    this.backward = backward;
    this.sources = newestFirst.toArray(new EntryCursor[0]);
    this.end = end;
    this.heap = new int[sources.length];
    this.keys = new byte[sources.length][];
    this.keyLengths = new int[sources.length];
  }

  /** Merges sources that descend, given newest first, down to and with the key {@code last}. */
  public static MergingCursor backward(List<EntryCursor> newestFirst, byte[] last) {
    return new MergingCursor(newestFirst, last, true);
  }

  @Override
  public boolean next() {
    int previousLength = 0;
    if (!started) {
      start();
    } else if (size > 0) {
      previousLength = keyLength();
      System.arraycopy(key(), 0, previousKey, 0, previousLength);
      if (!advance(heap[0])) {
        heap[0] = heap[--size];
      }
      siftDown(0);
    }
    if (size == 0 || isPastEnd()) {
      size = 0;
      return false;
    }
    shadowed = Arrays.equals(key(), 0, keyLength(), previousKey, 0, previousLength);
    return true;
  }

  /** Moves to the next key that exists: one whose newest entry is not a tombstone. */
  public boolean nextLive() {
    while (next()) {
      if (!shadowed && Pointer.kind(pointer()) != Pointer.Kind.TOMBSTONE) {
        return true;
      }
    }
    return false;
  }

  /** Whether a newer entry of the same key came just before this one. */
  public boolean isShadowed() {
    return shadowed;
  }

  @Override
  public byte[] key() {
    return keys[heap[0]];
  }

  @Override
  public int keyLength() {
    return keyLengths[heap[0]];
  }

  @Override
  public long pointer() {
    return top().pointer();
  }

  @Override
  public int recordBytes() {
    return top().recordBytes();
  }

  private boolean isPastEnd() {
    int order = TreeKey.compare(key(), 0, keyLength(), end, end.length);
    return backward ? order < 0 : order >= 0;
  }

  @Override
  public long asOf() {
    return top().asOf();
  }

  private EntryCursor top() {
    return sources[heap[0]];
  }

  private boolean advance(int source) {
    EntryCursor cursor = sources[source];
    if (!cursor.next()) {
      return false;
    }
    keys[source] = cursor.key();
    keyLengths[source] = cursor.keyLength();
    return true;
  }

  private void start() {
    started = true;
    for (int source = 0; source < sources.length; source++) {
      if (advance(source)) {
        heap[size++] = source;
      }
    }
    for (int at = size / 2 - 1; at >= 0; at--) {
      siftDown(at);
    }
  }

  private void siftDown(int from) {
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && precedes(heap[child + 1], heap[child])) {
        child++;
      }
      if (!precedes(heap[child], heap[at])) {
        return;
      }
      int swapped = heap[at];
      heap[at] = heap[child];
      heap[child] = swapped;
      at = child;
    }
  }

  private boolean precedes(int first, int second) {
    int order =
        TreeKey.compare(keys[first], 0, keyLengths[first], keys[second], keyLengths[second]);
    return order != 0 ? (order < 0) != backward : first < second;
  }
}
