package dev.kvssd.lsm;

import dev.kvssd.error.CorruptionException;
import dev.kvssd.error.DeviceFullException;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.ftl.Ftl;
import dev.kvssd.inspect.GcReport;
import dev.kvssd.lsm.log.Replay;
import dev.kvssd.lsm.log.ValueLog;
import dev.kvssd.lsm.table.Entry;
import dev.kvssd.lsm.table.MergingCursor;
import dev.kvssd.lsm.table.Tables;
import dev.kvssd.lsm.tree.Forest;
import dev.kvssd.lsm.tree.Ledger;
import dev.kvssd.lsm.tree.Lookup;
import dev.kvssd.lsm.tree.LsmSettings;
import dev.kvssd.lsm.tree.TreeView;
import dev.kvssd.lsm.tree.VersionSet;
import dev.kvssd.meter.Meter;
import dev.kvssd.meter.Trace;
import dev.kvssd.store.Catalog;
import dev.kvssd.store.IndexEntry;
import dev.kvssd.store.Mutation;
import dev.kvssd.store.NamespaceEntry;
import dev.kvssd.store.Snapshot;
import dev.kvssd.store.Store;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The {@link Store} of iLSM-SSD, Iso-KVSSD and Cerberus. */
public final class LsmStore implements Store {

  /** A memtable within both of these is quicker to replay at the next power-on than to flush. */
  private static final int CHEAP_REPLAY_ENTRIES = 1024;

  private static final int CHEAP_REPLAY_PAGES = 16;

  private final Ftl ftl;
  private final Meter meter;
  private final VersionSet versions;
  private final Forest forest;
  private final ValueLog values;

  private final MemtableWriter memtable;
  private final Lookup lookup;
  private final KnownKeys known;

  private final long recordsReplayed;
  private final @Nullable String logDamage;
  private boolean logIsTorn;
  private boolean settingsAreAdopted;

  /** Built for the first write, as a command that only reads should start quickly. */
  private @Nullable WritePath writePath;

  /** Loads the checkpoint's root and replays the log's tail. Nothing is written. */
  public LsmStore(Ftl ftl, Meter meter, LsmSettings settings) {
    this.ftl = ftl;
    this.meter = meter;
    Tables tables = new Tables(ftl, meter);
    this.versions = new VersionSet(ftl, tables);
    this.forest = new Forest(versions, tables, settings);
    this.values = new ValueLog(ftl, meter);

    this.lookup = new Lookup(forest, values, meter);
    this.known = new KnownKeys(forest, meter);
    this.memtable = new MemtableWriter(forest, meter);
    Replay replay = new Replay(ftl.log());
    this.recordsReplayed = memtable.replay(replay);
    this.logDamage = replay.damage();
    this.logIsTorn = replay.isTorn();
    ftl.attach(versions);
  }

  public TreeView trees() {
    return forest;
  }

  public Mender mender() {
    known.clear();
    return new Mender(this, ftl, forest, versions, memtable, writePath());
  }

  public void configure(LsmSettings settings) {
    forest.configure(settings);
    known.dropUnused();
    settingsAreAdopted = false;
  }

  @Override
  public Replayed replayed() {
    return new Replayed(recordsReplayed, logIsTorn, logDamage);
  }

  @Override
  public Catalog catalog() {
    return forest.catalog();
  }

  @Override
  public int maxValueBytes() {
    return MAX_VALUE_BYTES;
  }

  @Override
  public byte @Nullable [] get(int namespaceId, byte[] key) {
    int treeId = readable(namespaceId).treeId();
    return lookup.value(treeId, key, lookup.find(treeId, key));
  }

  @Override
  public boolean exists(int namespaceId, byte[] key) {
    return lookup.find(readable(namespaceId).treeId(), key) != null;
  }

  @Override
  public void put(int namespaceId, byte[] key, byte[] value) {
    beforeWriting();
    writePath().writer().write(catalog().get(namespaceId), key, value, false);
  }

  @Override
  public void putUncompressed(int namespaceId, byte[] key, byte[] value) {
    beforeWriting();
    writePath().writer().writeUncompressed(catalog().get(namespaceId), key, value);
  }

  @Override
  public boolean putIfAbsent(int namespaceId, byte[] key, byte[] value) {
    if (!known.isNew(readable(namespaceId), key) && exists(namespaceId, key)) {
      return false;
    }
    beforeWriting();
    writePath().writer().write(catalog().get(namespaceId), key, value, true);
    return true;
  }

  @Override
  public void delete(int namespaceId, byte[] key) {
    beforeWriting();
    writePath().writer().write(catalog().get(namespaceId), key, null, false);
  }

  @Override
  public void write(int namespaceId, List<Mutation> batch) {
    beforeWriting();
    if (!batch.isEmpty()) {
      writePath().writer().write(catalog().get(namespaceId), batch);
    }
  }

  @Override
  public Snapshot snapshot(int namespaceId) {
    return new LsmSnapshot(forest, lookup, ftl.pins(), meter.clock(), readable(namespaceId));
  }

  @Override
  public NamespaceEntry createNamespace(String name, Map<String, String> properties) {
    commit(catalog().withNamespace(name, properties));
    return Objects.requireNonNull(catalog().find(name));
  }

  @Override
  public void destroyNamespace(int namespaceId) {
    commitAndPurge(catalog().withoutNamespace(namespaceId));
  }

  @Override
  public void clearNamespaces(List<Integer> namespaceIds) {
    Catalog cleared = catalog();
    for (int id : namespaceIds) {
      cleared = cleared.withCleared(id);
    }
    commitAndPurge(cleared);
  }

  @Override
  public void setProperty(int namespaceId, String name, @Nullable String value) {
    commit(catalog().withProperty(namespaceId, name, value));
  }

  @Override
  public void createIndex(int namespaceId, String attribute, IndexEntry.Kind kind) {
    createIndex(namespaceId, attribute, kind, false);
  }

  /** An index that a repair puts back had its space before, so it need not fit the capacity. */
  void createIndex(int namespaceId, String attribute, IndexEntry.Kind kind, boolean again) {
    Catalog with = catalog().withIndex(namespaceId, attribute, kind).requireFits();
    Catalog without = with.withoutIndex(namespaceId, attribute);
    NamespaceEntry namespace = with.get(namespaceId);
    // The tree's ID is spent for good before anything is written under it.
    commit(without);
    versions.setCatalog(with, without);
    Trace trace = meter.trace();
    trace.step("indexing the pairs that are already stored");
    trace.mute();
    boolean built = false;
    try {
      IndexEntry index = Objects.requireNonNull(namespace.index(attribute));
      if (writePath().indexBuilder().build(namespace, index, again) > 0) {
        writePath().compactor().flush();
      }
      built = true;
    } finally {
      trace.unmute();
      versions.setCatalog(without, without);
      if (!built) {
        writePath().forgetTreesMissingFrom(without);
      }
    }
    commit(with);
  }

  @Override
  public void dropIndex(int namespaceId, String attribute) {
    commitAndPurge(catalog().withoutIndex(namespaceId, attribute));
  }

  @Override
  public Usage usage(int namespaceId) {
    NamespaceEntry namespace = readable(namespaceId);
    long pairs = 0;
    long storedBytes = 0;
    for (MergingCursor entry = forest.cursor(namespace.treeId()); entry.nextLive(); pairs++) {
      storedBytes += entry.recordBytes();
    }
    long tablePages = forest.pagesOfTree(namespace.treeId());
    for (IndexEntry index : namespace.indexes()) {
      tablePages += forest.pagesOfTree(index.treeId());
    }
    return new Usage(pairs, storedBytes, tablePages);
  }

  @Override
  public void flush() {
    beforeWriting();
    // Past the limit, padding the page would take the space that deletes rely on.
    if (ftl.usedPages() <= writePath().space().putLimitPages()) {
      ftl.log().closePage();
    }
    writePath().compactor().flush();
    ftl.persist();
  }

  @Override
  public void compact() {
    beforeWriting();
    writePath().compactor().compactAll();
    ftl.persist();
  }

  @Override
  public GcReport reclaim(boolean force) {
    beforeWriting();
    GcReport report = writePath().reclaimer().reclaim(force);
    ftl.persist();
    return report;
  }

  @Override
  public @Nullable ValueSpan locate(int namespaceId, byte[] key) {
    beforeWriting();
    int treeId = catalog().get(namespaceId).treeId();
    Entry entry = lookup.find(treeId, key);
    if (entry == null) {
      return null;
    }
    ftl.log().closePage();
    writePath().compactor().flushMemtable();
    ftl.persist();
    return values.middleOfValue(entry.pointer(), entry.recordBytes());
  }

  /** An image of the first release is upgraded by a write, never by a mere shutdown. */
  @Override
  public void close() {
    boolean flushes =
        forest.memtable().entries() > CHEAP_REPLAY_ENTRIES
            || ftl.log().tailPages() > CHEAP_REPLAY_PAGES;
    if (!ftl.canWrite()
        || forest.counting() == Ledger.Counting.FIRST_RELEASE
        || (!flushes && writePath == null)) {
      return;
    }
    try {
      beforeWriting();
      writePath().beforeShutDown(flushes);
    } catch (CorruptionException | DeviceFullException | InvalidInputException obstacle) {
      // Every write is safe in the log. The command that needs the flush will report this.
    }
  }

  /** Does at once what the next write would have to do first under a new cleaning policy. */
  public void adoptSettings() {
    if (ftl.canWrite() && forest.counting() != Ledger.Counting.FIRST_RELEASE) {
      adoptSettingsOnce();
    }
  }

  private NamespaceEntry readable(int namespaceId) {
    ftl.requirePower();
    return catalog().get(namespaceId);
  }

  private WritePath writePath() {
    if (writePath == null) {
      writePath = new WritePath(ftl, forest, versions, lookup, values, known, memtable, meter);
    }
    return writePath;
  }

  private void beforeWriting() {
    ftl.requireWritable();
    if (!settingsAreAdopted) {
      adoptSettingsOnce();
      settingsAreAdopted = true;
      writePath().compactor().resume();
    }
  }

  private void adoptSettingsOnce() {
    writePath().upgrade();
    if (logIsTorn) {
      // Replay must never run from the torn transaction into what is appended after it.
      writePath().compactor().flushMemtable();
      ftl.persist();
      logIsTorn = false;
    }
    writePath().adoptSettings();
  }

  private void commit(Catalog changed) {
    beforeWriting();
    versions.setCatalog(changed.requireFits(), changed);
    ftl.persist();
  }

  /** The trees are dead once the catalog is committed; the rest only gives their space back. */
  private void commitAndPurge(Catalog changed) {
    beforeWriting();
    changed.requireFits();
    writePath().compactor().quiesce();
    ftl.beginChange();
    writePath().forgetTreesMissingFrom(changed);
    versions.setCatalog(changed, changed);
    ftl.endChange();
    ftl.persist();
    known.dropUnused();
    try {
      writePath().compactor().purgeDeadTrees();
    } catch (CorruptionException damage) {
      meter.trace().step("a damaged table keeps its space until `kvssd fsck --repair`");
    }
  }
}
