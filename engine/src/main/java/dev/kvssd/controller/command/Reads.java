package dev.kvssd.controller.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kvssd.meter.Clock;
import dev.kvssd.store.NamespaceEntry;
import dev.kvssd.store.PairCursor;
import dev.kvssd.store.Snapshot;
import dev.kvssd.store.Store;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads of many pairs at one instant: NVMKV's batch get and iterators, and range scans. */
public final class Reads {
  private static final byte[] UNREAD = new byte[0];

  private final Store store;
  private final Clock clock;

  public Reads(Store store, Clock clock) {
    this.store = store;
    this.clock = clock;
  }

  /** An item for each key: its value, or no field if there is no such key. */
  public Results getAll(int namespaceId, List<byte[]> keys) {
    Namespaces.requirePairs(store, namespaceId);
    Limits.requireKeys(keys);
    return Results.over(
        store.snapshot(namespaceId), snapshot -> new BatchGet(snapshot, keys, clock));
  }

  /** An item for each pair: its key and its value. */
  public Results scan(int namespaceId, Requests.Scan scan, boolean backward) {
    return scan(List.of(Namespaces.requirePairs(store, namespaceId)), scan, false, backward);
  }

  /** An item for each pair: its key, its value and its namespace's name. */
  public Results scanAll(Requests.Scan scan, boolean backward) {
    List<NamespaceEntry> namespaces = new ArrayList<>(store.catalog().namespaces());
    namespaces.removeIf(NamespaceEntry::isBlock);
    if (backward) {
      Collections.reverse(namespaces);
    }
    return scan(namespaces, scan, true, backward);
  }

  private Results scan(
      List<NamespaceEntry> namespaces, Requests.Scan scan, boolean named, boolean backward) {
    Limits.requireLimit(scan.limit());
    List<Snapshot> snapshots = new ArrayList<>();
    Results results = new Results(new Walk(snapshots, scan, named, backward), snapshots);
    try {
      for (NamespaceEntry namespace : namespaces) {
        snapshots.add(store.snapshot(namespace.id()));
      }
      return results;
    } catch (RuntimeException e) {
      results.close();
      throw e;
    }
  }

  /** Goes through the range in each snapshot in turn. */
  private static final class Walk implements Results.Items {
    private final List<Snapshot> snapshots;
    private final ScanBounds range;
    private final boolean values;
    private final boolean named;
    private final boolean backward;
    private long left;
    private int started;
    private @Nullable PairCursor pairs;
    private byte[] name = UNREAD;

    Walk(List<Snapshot> snapshots, Requests.Scan scan, boolean named, boolean backward) {
      this.backward = backward;
      this.snapshots = snapshots;
      this.range = ScanBounds.of(scan);
      this.values = scan.values();
      this.named = named;
      this.left = scan.limit();
    }

    @Override
    public byte @Nullable [][] next() {
      while (left > 0) {
        if (pairs != null && pairs.next()) {
          left--;
          byte[] value = values ? pairs.value() : UNREAD;
          return named
              ? new byte[][] {pairs.key(), value, name}
              : new byte[][] {pairs.key(), value};
        }
        if (started == snapshots.size()) {
          break;
        }
        Snapshot snapshot = snapshots.get(started++);
        name = snapshot.namespace().name().getBytes(UTF_8);
        pairs = range.scan(snapshot, backward);
        if (pairs != null) {
          pairs.expectAtMost(left, values);
        }
      }
      return null;
    }
  }
}
