package dev.kvssd.lsm.log;

import java.util.Arrays;

/** Records that a flush or a merge has found dead, and that it drops when it commits. */
public final class PendingDrops {
  private long[] pointers = new long[16];
  private int[] lengths = new int[16];
  private int size;

  public int size() {
    return size;
  }

  public void add(long pointer, int recordBytes) {
    if (size == pointers.length) {
      pointers = Arrays.copyOf(pointers, 2 * size);
      lengths = Arrays.copyOf(lengths, 2 * size);
    }
    pointers[size] = pointer;
    lengths[size++] = recordBytes;
  }

  /** Shows the visitor each record, and then forgets them all. */
  public void drain(RecordVisitor visitor) {
    for (int i = 0; i < size; i++) {
      visitor.visit(pointers[i], lengths[i]);
    }
    size = 0;
  }
}
