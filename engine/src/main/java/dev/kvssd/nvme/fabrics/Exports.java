package dev.kvssd.nvme.fabrics;

import dev.kvssd.nvme.host.Driver;
import dev.kvssd.nvme.vendor.Inventory;
import dev.kvssd.nvme.vendor.InventoryFunctions;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The namespaces that one host may see. Every namespace ID from a host passes through here, and one
 * that is not exported takes the same path as one that does not exist. Thread-safe.
 */
final class Exports {
  /** The most IDs that a list in Identify or in a log page holds. */
  static final int MAX_LISTED = 1024;

  private final Subsystem subsystem;
  private final Driver driver;

  /** Null until the device is first asked. It holds the exported namespaces only. */
  private volatile @Nullable View view;

  /** Guarded by this object's monitor. It stops growing at one more than a list can hold. */
  private final SortedSet<Integer> changed = new TreeSet<>();

  /** What the device last said. */
  record View(long capacityBytes, int maxValueBytes, SortedMap<Integer, Inventory.Entry> byId) {}

  Exports(Subsystem subsystem, Driver driver) {
    this.subsystem = subsystem;
    this.driver = driver;
  }

  /**
   * Returns an exported namespace, or null. An old answer is safe: an ID never passes to another
   * namespace, and the device itself refuses one that has been destroyed.
   */
  Inventory.@Nullable Entry find(int namespaceId) {
    View known = view;
    Inventory.Entry entry = known == null ? null : known.byId().get(namespaceId);
    return entry != null ? entry : refresh().byId().get(namespaceId);
  }

  /** Asks the device whether a namespace is still there. */
  boolean exists(Inventory.Entry namespace) {
    return refresh().byId().containsKey(namespace.id());
  }

  /** Asks the device, and so waits for it. */
  synchronized View refresh() {
    Inventory inventory = driver.call(InventoryFunctions.INVENTORY);
    SortedMap<Integer, Inventory.Entry> byId = new TreeMap<>();
    for (Inventory.Entry entry : inventory.namespaces()) {
      if (subsystem.exports(entry.name())) {
        byId.put(entry.id(), entry);
      }
    }
    View before = view;
    if (before != null) {
      noteMissing(before.byId().keySet(), byId.keySet());
      noteMissing(byId.keySet(), before.byId().keySet());
    }
    View now = new View(inventory.capacityBytes(), inventory.maxValueBytes(), byId);
    view = now;
    return now;
  }

  /** The IDs of the namespaces that have come or gone, in order. */
  synchronized List<Integer> changes(boolean forget) {
    List<Integer> ids = List.copyOf(changed);
    if (forget) {
      changed.clear();
    }
    return ids;
  }

  private void noteMissing(Set<Integer> ids, Set<Integer> from) {
    for (int id : ids) {
      if (!from.contains(id) && changed.size() <= MAX_LISTED) {
        changed.add(id);
      }
    }
  }
}
