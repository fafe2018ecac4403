package dev.kvssd.lsm;

import dev.kvssd.error.CorruptionException;
import dev.kvssd.ftl.Pins;
import dev.kvssd.image.codec.Bytes;
import dev.kvssd.image.lsm.Pointer;
import dev.kvssd.image.lsm.TreeKey;
import dev.kvssd.lsm.LogOrderCursor.Place;
import dev.kvssd.lsm.index.IndexKeys;
import dev.kvssd.lsm.table.EntryCost;
import dev.kvssd.lsm.table.MergingCursor;
import dev.kvssd.lsm.tree.Forest;
import dev.kvssd.lsm.tree.Lookup;
import dev.kvssd.lsm.tree.SortedMemtable;
import dev.kvssd.lsm.tree.Version;
import dev.kvssd.meter.Clock;
import dev.kvssd.meter.Phase;
import dev.kvssd.store.IndexEntry;
import dev.kvssd.store.NamespaceEntry;
import dev.kvssd.store.PairCursor;
import dev.kvssd.store.PairCursor.LazyValue;
import dev.kvssd.store.Snapshot;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A namespace as one view of the memtable and one version have it. A pin keeps their pages. */
final class LsmSnapshot implements Snapshot {
  private final Forest forest;
  private final Lookup lookup;
  private final NamespaceEntry namespace;
  private final SortedMemtable memtable;
  private final Version version;
  private final Pins pins;
  private final Clock clock;
  private final long pin;

  LsmSnapshot(Forest forest, Lookup lookup, Pins pins, Clock clock, NamespaceEntry namespace) {
    this.clock = clock;
    this.forest = forest;
    this.lookup = lookup;
    this.namespace = namespace;
    this.memtable = forest.memtable().sorted();
    this.version = forest.version();
    this.pins = pins;
    this.pin = pins.pin();
  }

  @Override
  public NamespaceEntry namespace() {
    return namespace;
  }

  @Override
  public boolean ordered() {
    return true;
  }

  @Override
  public PairCursor scan(byte @Nullable [] from, byte @Nullable [] to) {
    return new Cursor(Phase.PRIMARY_INDEX, namespace.treeId(), from, to, false);
  }

  @Override
  public PairCursor scanBackward(byte @Nullable [] from, byte @Nullable [] to) {
    return new Cursor(Phase.PRIMARY_INDEX, namespace.treeId(), from, to, true);
  }

  @Override
  public PairCursor scanIndex(IndexEntry index, byte[] from, byte @Nullable [] to) {
    return new Cursor(Phase.SECONDARY_INDEX, index.treeId(), from, to, false);
  }

  @Override
  public byte @Nullable [] get(byte[] key) {
    pins.require(pin);
    int treeId = namespace.treeId();
    return lookup.value(treeId, key, lookup.find(memtable, version, treeId, key));
  }

  @Override
  public void close() {
    pins.unpin(pin);
  }

  private byte[] readValue(Place place) {
    byte[] key = place.key();
    if (Pointer.kind(place.pointer()).hasAddress()) {
      pins.require(pin);
      return lookup.read(namespace.treeId(), key, place.pointer(), place.recordBytes()).value();
    }
    byte[] value = get(key);
    if (value == null) {
      throw new CorruptionException(
          "an index lists the missing key " + Bytes.describe(key) + "; run `kvssd fsck --repair`");
    }
    return value;
  }

  private final class Cursor implements PairCursor {
    /** Keys are out of log order if more than one step in this many goes back in the log. */
    private static final int SCATTERED_ABOVE = 32;

    /** So few pairs are seldom spread over more than two blocks of a table. */
    private static final int FEW_PAIRS = 32;

    /**
     * Values lie all over the log. The host fetches so many at once in little more time than one.
     */
    private static final int VALUES_AT_ONCE = 32;

    private final Phase phase;
    private final byte[] from;
    private final byte[] to;
    private final boolean backward;
    private final Queue<Place> ahead = new ArrayDeque<>();
    private @Nullable MergingCursor entries;
    private @Nullable CorruptionException damageAhead;
    private Place current = new Place(new byte[0], 0, 0);
    private boolean readsWholePages = true;
    private long valuesExpected;
    private long steps;
    private long stepsBack;

    Cursor(
        Phase phase, int treeId, byte @Nullable [] from, byte @Nullable [] to, boolean backward) {
      this.phase = phase;
      this.backward = backward;
      this.from = from == null ? TreeKey.startOf(treeId) : TreeKey.of(treeId, from);
      this.to = to == null ? TreeKey.startOf(treeId + 1) : TreeKey.of(treeId, to);
    }

    @Override
    public void expectAtMost(long pairs, boolean withValues) {
      readsWholePages = pairs > FEW_PAIRS;
      valuesExpected = withValues ? pairs : 0;
    }

    @Override
    public boolean next() {
      pins.require(pin);
      if (ahead.isEmpty() && damageAhead == null) {
        takeEntries(Math.max(1, Math.min(VALUES_AT_ONCE, valuesExpected - steps)));
      }
      Place next = ahead.poll();
      if (next == null && damageAhead != null) {
        throw Lookup.withAdvice("the scan cannot go on", damageAhead);
      }
      if (next != null) {
        steps++;
        stepsBack += next.pointer() < current.pointer() ? 1 : 0;
        current = next;
      }
      return next != null;
    }

    @Override
    public byte[] key() {
      return current.key();
    }

    @Override
    public LazyValue lazyValue() {
      Place place = current;
      return () -> readValue(place);
    }

    @Override
    public @Nullable PairCursor restInStorageOrder(long memoryBytes) {
      if (stepsBack * SCATTERED_ABOVE <= steps) {
        return null;
      }
      return new LogOrderCursor(
          () -> next() ? current : null, LsmSnapshot.this::readValue, memoryBytes);
    }

    /** Damage is held back until the pairs before it have been handed out. */
    private void takeEntries(long most) {
      Phase outer = clock.enter(phase);
      try {
        if (entries == null) {
          entries =
              backward
                  ? forest.backwardCursor(memtable, version, from, to)
                  : forest.cursor(memtable, version, from, to, readsWholePages);
        }
        while (ahead.size() < most && entries.nextLive()) {
          EntryCost.charge(clock, 1);
          byte[] key =
              phase == Phase.SECONDARY_INDEX
                  ? IndexKeys.primaryKey(entries.key(), entries.keyLength())
                  : Arrays.copyOfRange(entries.key(), TreeKey.PREFIX_BYTES, entries.keyLength());
          ahead.add(new Place(key, entries.pointer(), entries.recordBytes()));
        }
      } catch (CorruptionException damage) {
        damageAhead = damage;
      } finally {
        clock.leave(outer);
      }
      if (ahead.size() > 1) {
        for (Place place : ahead) {
          lookup.expectRead(place.pointer(), place.recordBytes());
        }
      }
    }
  }
}
