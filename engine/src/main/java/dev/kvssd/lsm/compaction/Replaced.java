package dev.kvssd.lsm.compaction;

import dev.kvssd.error.CorruptionException;
import dev.kvssd.image.lsm.BloomFilter;
import dev.kvssd.image.lsm.Pointer;
import dev.kvssd.image.lsm.TableDescriptor;
import dev.kvssd.image.lsm.TreeKey;
import dev.kvssd.lsm.log.LiveCounts;
import dev.kvssd.lsm.log.PendingDrops;
import dev.kvssd.lsm.table.EntryCost;
import dev.kvssd.lsm.table.EntryCursor;
import dev.kvssd.lsm.table.SortedProbe;
import dev.kvssd.lsm.tree.Forest;
import dev.kvssd.lsm.tree.Ledger;
import dev.kvssd.meter.Meter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the entries that a flush replaces, and what that does to the counts and the ledger. */
final class Replaced {
  private final LiveCounts counts;
  private final Meter meter;
  private final List<SortedProbe> newestFirst = new ArrayList<>();
  private final PendingDrops drops = new PendingDrops();
  private final Map<Integer, Long> growthByTree = new HashMap<>();
  private byte[] key = {};
  private int treeId;
  private long growthBytes;

  Replaced(Forest forest, LiveCounts counts, Meter meter) {
    this.counts = counts;
    this.meter = meter;
    for (List<TableDescriptor> layer : forest.version().layers()) {
      newestFirst.add(new SortedProbe(forest.tables(), layer));
    }
  }

  /** Takes the flush's next entry. */
  void lookUp(EntryCursor entry) {
    if (key.length != entry.keyLength()) {
      key = new byte[entry.keyLength()];
    }
    System.arraycopy(entry.key(), 0, key, 0, key.length);
    if (TreeKey.treeId(key) != treeId) {
      endTree();
      treeId = TreeKey.treeId(key);
    }
    growthBytes += Ledger.bytesOf(key.length, entry.pointer(), entry.recordBytes());
    SortedProbe old = newestFirst.isEmpty() ? null : findOlder();
    if (old != null) {
      growthBytes -= Ledger.bytesOf(key.length, old.pointer(), old.recordBytes());
      if (Pointer.kind(old.pointer()) == Pointer.Kind.VALUE
          && counts.isCounted(old.pointer(), old.recordBytes(), old.asOf())) {
        drops.add(old.pointer(), old.recordBytes());
      }
    }
  }

  void commit(Ledger ledger, long asOf) {
    endTree();
    growthByTree.forEach(ledger::add);
    drops.drain((pointer, recordBytes) -> counts.dropReplaced(pointer, recordBytes, asOf));
  }

  private @Nullable SortedProbe findOlder() {
    long hash = BloomFilter.hash(key, key.length);
    EntryCost.charge(meter.clock(), 1);
    try {
      for (int i = 0; i < newestFirst.size(); i++) {
        if (newestFirst.get(i).find(key, hash)) {
          return newestFirst.get(i);
        }
      }
      return null;
    } catch (CorruptionException damage) {
      // The old record stays counted, which loses nothing. A repair counts again.
      return null;
    }
  }

  private void endTree() {
    if (growthBytes != 0) {
      growthByTree.put(treeId, growthBytes);
      growthBytes = 0;
    }
  }
}
