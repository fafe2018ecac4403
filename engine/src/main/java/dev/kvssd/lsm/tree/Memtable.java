package dev.kvssd.lsm.tree;

import dev.kvssd.image.lsm.BloomFilter;
import dev.kvssd.image.lsm.EntryBlock;
import dev.kvssd.image.lsm.Pointer;
import dev.kvssd.image.lsm.TreeKey;
import dev.kvssd.lsm.log.RecordVisitor;
import dev.kvssd.lsm.table.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The newest entries of all trees, in DRAM.
 *
 * <p>Entries are only ever appended, and a hash table finds each key's newest. Order is needed only
 * by flushes and scans, so it is worked out when they ask. A {@link SortedMemtable} view shares the
 * arrays and stays as it was, because nothing in them is overwritten.
 */
public final class Memtable {
  private static final int MIN_ENTRIES = 64;
  private static final int TYPICAL_KEY_BYTES = 16;

  private byte[] keys;

  /** Entry {@code i}'s key lies between {@code keyStarts[i]} and {@code keyStarts[i + 1]}. */
  private int[] keyStarts;

  private long[] pointers;
  private int[] recordBytes;
  private int appended;
  private int distinct;

  /** Open addressing: the top half of a key's hash, over one more than its newest entry. */
  private long[] slots;

  private final BitSet superseded = new BitSet();

  /** The NSTable's first column: which trees have entries here. */
  private final BitSet trees = new BitSet();

  private int treeCount;
  private int[] order = new int[0];
  private int orderedUpTo;
  private @Nullable Memtable frozen;

  /** The entries whose key has an earlier one here. */
  private final BitSet repeats = new BitSet();

  private long newestBytes;
  private long replacedBytes;
  private int checkedUpTo;

  Memtable() {
    this(MIN_ENTRIES, MIN_ENTRIES * TYPICAL_KEY_BYTES, new long[2 * MIN_ENTRIES]);
  }

  private Memtable(int entries, int keyBytes, long[] emptySlots) {
    keys = new byte[keyBytes];
    keyStarts = new int[entries + 1];
    pointers = new long[entries];
    recordBytes = new int[entries];
    slots = emptySlots;
  }

  /** An empty memtable with room for as much as this one, which is frozen and takes no more. */
  Memtable successor() {
    int keyBytes = Math.max(MIN_ENTRIES * TYPICAL_KEY_BYTES, keyStarts[appended]);
    Memtable next = new Memtable(Math.max(MIN_ENTRIES, appended), keyBytes, new long[slots.length]);
    next.frozen = this;
    return next;
  }

  /** The older memtable that is being flushed, if there is one. Reads go through to it. */
  public @Nullable Memtable frozen() {
    return frozen;
  }

  void dropFrozen() {
    frozen = null;
  }

  public int entriesWithFrozen() {
    return distinct + (frozen == null ? 0 : frozen.distinct);
  }

  /**
   * At most how much its entries add to the {@link Ledger}. Each {@link #noteReplaced} lowers it.
   */
  public long growthBytes() {
    return newestBytes - replacedBytes;
  }

  /** The next key for which nobody has asked what it replaces; null if there is none. */
  public byte @Nullable [] nextUncheckedKey() {
    checkedUpTo = repeats.nextClearBit(checkedUpTo);
    if (checkedUpTo >= appended) {
      return null;
    }
    int entry = checkedUpTo++;
    return Arrays.copyOfRange(keys, keyStarts[entry], keyStarts[entry + 1]);
  }

  public void noteReplaced(long bytes) {
    replacedBytes += bytes;
  }

  /** Starts checking again, as what the keys replace has changed. */
  public void forgetChecks() {
    checkedUpTo = 0;
    replacedBytes = 0;
    if (frozen != null) {
      frozen.forgetChecks();
    }
  }

  /** How many keys it holds. */
  public int entries() {
    return distinct;
  }

  /** How many trees have entries here. */
  int trees() {
    return treeCount;
  }

  /** What everything appended would take in a table's blocks, at most. */
  public long sizeBytes() {
    return keyStarts[appended] + (long) appended * EntryBlock.ENTRY_OVERHEAD_BYTES;
  }

  void put(byte[] key, long pointer, int length) {
    long hash = BloomFilter.hash(key, key.length);
    int slot = slotOf(key, hash);
    if (slots[slot] == 0) {
      distinct++;
    } else {
      int old = entryIn(slot);
      superseded.set(old);
      repeats.set(appended);
      newestBytes -= Ledger.bytesOf(key.length, pointers[old], recordBytes[old]);
    }
    newestBytes += Ledger.bytesOf(key.length, pointer, length);
    append(key, pointer, length);
    slots[slot] = hash >>> Integer.SIZE << Integer.SIZE | appended;
    if (2 * distinct > slots.length) {
      rehash();
    }
    if (!trees.get(TreeKey.treeId(key))) {
      trees.set(TreeKey.treeId(key));
      treeCount++;
    }
  }

  public @Nullable Entry get(byte[] key, long hash) {
    int slot = slotOf(key, hash);
    if (slots[slot] == 0) {
      return frozen == null ? null : frozen.get(key, hash);
    }
    return new Entry(pointers[entryIn(slot)], recordBytes[entryIn(slot)]);
  }

  /** Every entry that a key has had here, newest first. This looks at them all, for inspection. */
  public List<Entry> versions(byte[] key) {
    List<Entry> versions = new ArrayList<>();
    for (int entry = appended - 1; entry >= 0; entry--) {
      if (Arrays.equals(keys, keyStarts[entry], keyStarts[entry + 1], key, 0, key.length)) {
        versions.add(new Entry(pointers[entry], recordBytes[entry]));
      }
    }
    if (frozen != null) {
      versions.addAll(frozen.versions(key));
    }
    return versions;
  }

  /**
   * Shows the visitor each record that a key's newest entry keeps alive, in the log's order.
   *
   * @param wantedTrees null for all
   */
  public void forEachValue(@Nullable BitSet wantedTrees, RecordVisitor visitor) {
    for (int entry = 0; entry < appended; entry++) {
      if (Pointer.kind(pointers[entry]) == Pointer.Kind.VALUE
          && !superseded.get(entry)
          && (wantedTrees == null || wantedTrees.get(TreeKey.treeIdAt(keys, keyStarts[entry])))) {
        visitor.visit(pointers[entry], recordBytes[entry]);
      }
    }
  }

  /** The newest entry of each key, in order, as of now. */
  public SortedMemtable sorted() {
    if (orderedUpTo < appended) {
      int[] fresh = new int[appended - orderedUpTo];
      int count = 0;
      for (int entry = orderedUpTo; entry < appended; entry++) {
        if (!superseded.get(entry)) {
          fresh[count++] = entry;
        }
      }
      new KeySorter(keys, keyStarts).sort(fresh, count);
      order = order.length == 0 ? Arrays.copyOf(fresh, count) : mergeIntoOrder(fresh, count);
      orderedUpTo = appended;
    }
    return view(frozen == null ? null : frozen.sorted());
  }

  private SortedMemtable view(@Nullable SortedMemtable older) {
    return new SortedMemtable(keys, keyStarts, pointers, recordBytes, order, older);
  }

  private int[] mergeIntoOrder(int[] fresh, int count) {
    SortedMemtable old = view(null);
    int[] merged = new int[distinct];
    int taken = 0;
    int filled = 0;
    for (int i = 0; i < count; i++) {
      byte[] key = Arrays.copyOfRange(keys, keyStarts[fresh[i]], keyStarts[fresh[i] + 1]);
      int position = old.ceiling(key);
      System.arraycopy(order, taken, merged, filled, position - taken);
      filled += position - taken;
      merged[filled++] = fresh[i];
      taken = old.holdsAt(position, key) ? position + 1 : position;
    }
    System.arraycopy(order, taken, merged, filled, order.length - taken);
    return merged;
  }

  private int entryIn(int slot) {
    return (int) slots[slot] - 1;
  }

  /** The key's slot, or the empty one where it would go. */
  private int slotOf(byte[] key, long hash) {
    int tag = (int) (hash >>> Integer.SIZE);
    int mask = slots.length - 1;
    for (int slot = tag & mask; ; slot = (slot + 1) & mask) {
      if (slots[slot] == 0) {
        return slot;
      }
      int entry = entryIn(slot);
      if ((int) (slots[slot] >>> Integer.SIZE) == tag
          && Arrays.equals(keys, keyStarts[entry], keyStarts[entry + 1], key, 0, key.length)) {
        return slot;
      }
    }
  }

  private void append(byte[] key, long pointer, int length) {
    if (appended == pointers.length) {
      pointers = Arrays.copyOf(pointers, 2 * appended);
      recordBytes = Arrays.copyOf(recordBytes, 2 * appended);
      keyStarts = Arrays.copyOf(keyStarts, 2 * appended + 1);
    }
    int start = keyStarts[appended];
    if (start + key.length > keys.length) {
      keys = Arrays.copyOf(keys, 2 * keys.length);
    }
    System.arraycopy(key, 0, keys, start, key.length);
    pointers[appended] = pointer;
    recordBytes[appended] = length;
    keyStarts[++appended] = start + key.length;
  }

  private void rehash() {
    long[] old = slots;
    slots = new long[2 * old.length];
    int mask = slots.length - 1;
    for (long word : old) {
      if (word != 0) {
        int slot = (int) (word >>> Integer.SIZE) & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = word;
      }
    }
  }
}
