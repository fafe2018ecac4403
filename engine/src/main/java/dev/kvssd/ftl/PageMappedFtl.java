package dev.kvssd.ftl;

import dev.kvssd.image.BlockTable;
import dev.kvssd.image.ChunkedWords;
import dev.kvssd.image.Feature;
import dev.kvssd.image.Geometry;
import dev.kvssd.image.Image;
import dev.kvssd.image.MapEntry;
import dev.kvssd.image.Root;
import dev.kvssd.image.Section;
import dev.kvssd.image.page.Label;
import dev.kvssd.image.sparse.DeadSectors;
import dev.kvssd.meter.Counter;
import dev.kvssd.meter.Meter;
import dev.kvssd.nand.Nand;
import dev.kvssd.nand.NandView;
import dev.kvssd.policy.Block;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Builds the FTL from its parts, powers it on and shuts it down. Stores are given it as an {@link
 * Ftl}, inspection as an {@link FtlView}, and a repair gets its {@link #rebuilder}.
 */
public final class PageMappedFtl implements SectorFtl, FtlView {
  private final Image image;
  private final Nand nand;
  private final Meter meter;
  private final Tunable<FtlSettings> settings;
  private final long limitPages;
  private final PageMap map;
  private final BlockPool pool;
  private final WriteGuard guard;
  private final Checkpointer checkpointer;
  private final BlockChooser chooser;
  private final BlockAllocator allocator;
  private final PageWriter writer;
  private final Pins pins;
  private final Repacker repacker;
  private final PageMover mover;
  private final GarbageCollector collector;
  private final Log log;
  private final FtlRoot root;
  private final byte[] tablePage;
  private final long[] noTags;
  private boolean fillsOverProvisioning;
  private byte[] encodedSettings;
  private @Nullable RootOwner store;
  private Recovery recovery = new Recovery(true, 0, 0, 0, null);
  private @Nullable RollForward unreconciled;

  /** The FTL of a blank image, which is yet to be formatted, or of the image's checkpoint. */
  public PageMappedFtl(Image image, Nand nand, Meter meter, FtlSettings initial) {
    Geometry geometry = image.geometry();
    this.image = image;
    this.nand = nand;
    this.meter = meter;
    this.settings = new Tunable<>(initial);
    this.encodedSettings = image.checkpoints().root().settings();
    this.limitPages = new Provisioning(geometry).limitPages();
    this.map = new PageMap(image);
    this.pool = new BlockPool(geometry, new BlockTable(image.checkpoints()), nand, meter);
    this.guard = new WriteGuard(nand, pool, settings);
    this.checkpointer = new Checkpointer(image, new State(), map, pool, guard, meter, settings);
    this.chooser = new BlockChooser(geometry, pool, meter, settings);
    this.allocator = new BlockAllocator(geometry, pool, chooser, checkpointer);
    this.writer = new PageWriter(nand, allocator, checkpointer, meter);
    this.pins = new Pins(map, nand);
    this.repacker = new Repacker(geometry, map, writer);
    this.mover = new PageMover(image, nand, map, writer, repacker);
    this.collector =
        new GarbageCollector(
            geometry, pool, chooser, allocator, writer, mover, checkpointer, meter, settings);
    this.log = new Log(image, nand, map, pins, collector, writer, guard);
    this.root = new FtlRoot(writer, map, pool, allocator, log, meter);
    this.tablePage = nand.newRawPage();
    this.noTags = new long[geometry.sectorsPerPage()];
    if (checkpointer.generation() > 0) {
      root.decode(image.checkpoints().root().ftl());
    }
  }

  /** Starts an empty, writable FTL on a blank image. The seed decides which blocks are bad. */
  public void format(int badBlocks, long seed) {
    guard.setEnabled(true);
    log.format();
    checkpointer.persist();
    pool.markFactoryBadBlocks(badBlocks, seed);
  }

  /** Goes from the checkpoint to the end of the log. It only reads until {@link #enableWrites}. */
  public void recover() {
    unreconciled = new RollForward(image, nand, meter, log, pool, allocator, writer);
    recovery = unreconciled.run();
    checkpointer.recovered(recovery.clean());
    map.trimUnowned();
  }

  /** Makes the recovery last. Call it once the store has replayed the log and attached itself. */
  public void enableWrites() {
    image.checkpoints().rejoinTwins();
    if (unreconciled != null) {
      unreconciled.reconcileBuffer(recovery.clean());
      unreconciled = null;
    }
    guard.setEnabled(true);
    if (!recovery.clean()) {
      // Later recoveries take only pages of the new generation, and so ignore those dropped now.
      checkpointer.persist();
    }
  }

  /** Changes the settings, and the encoded form of every layer's that checkpoints keep. */
  public void configure(FtlSettings changed, byte[] encoded) {
    settings.set(changed);
    encodedSettings = encoded;
  }

  /** Rewrites the pages in which reads corrected a bit, before a second bit joins the first. */
  public void scrub() {
    if (nand.correctedPages().isEmpty() || !canWrite()) {
      return;
    }
    beginChange();
    for (int ppn : List.copyOf(nand.correctedPages())) {
      collector.makeRoom();
      if (meter.trace().on()) {
        meter.trace().step("rewriting NAND page " + ppn + ", in which a bit had flipped");
      }
      mover.move(ppn);
    }
    endChange();
  }

  /** Makes everything committed survive the host's losing power. */
  public void sync() {
    nand.requirePower();
    if (guard.isEnabled()) {
      beginChange();
      log.sync();
      endChange();
    }
  }

  /** Syncs, and leaves the image so that the next power-on has nothing to look for. */
  public void shutDown() {
    if (!guard.isEnabled() || !nand.isPowered()) {
      return;
    }
    if (guard.isConsistent()) {
      checkpointer.beforeShutDown(nand.wipeErasedPages());
    }
    sync();
    if (guard.isConsistent()) {
      checkpointer.markClean();
    }
    guard.setEnabled(false);
  }

  /** Whether a write failed midway, as on a full disk, so that only recovery allows another. */
  public boolean isStalled() {
    return !guard.isConsistent() && !pool.isWornOut();
  }

  /** Refuses a change of settings. It may be made where a missing policy allows no other write. */
  public void requireTunable() {
    guard.requireSound();
  }

  /** The changes that only a repair makes. */
  public Rebuilder rebuilder() {
    return new Rebuilder(this, image, pool, allocator, collector, mover);
  }

  @Override
  public Geometry geometry() {
    return image.geometry();
  }

  @Override
  public Log log() {
    return log;
  }

  @Override
  public Pins pins() {
    return pins;
  }

  @Override
  public byte[] storeRoot() {
    return image.checkpoints().root().store();
  }

  @Override
  public void attach(RootOwner owner) {
    store = owner;
  }

  @Override
  public void read(int lpn, int offset, byte[] target, int targetOffset, int length) {
    if (lpn != log.openLpn()) {
      int ppn = map.requirePpn(lpn);
      nand.read(ppn, map.identity(lpn, ppn), offset, target, targetOffset, length);
      return;
    }
    if (meter.trace().on()) {
      meter.trace().detail("the page is still open, in the protected buffer: no NAND read");
    }
    System.arraycopy(log.openPage().rawPage(), offset, target, targetOffset, length);
  }

  @Override
  public void expectRead(int lpn, int offset, int length) {
    int ppn = map.ppn(lpn);
    if (ppn != MapEntry.NONE && ppn < geometry().pages()) {
      nand.expectRead(ppn, offset, length);
    }
  }

  @Override
  public int ppn(int lpn) {
    return map.ppn(lpn);
  }

  @Override
  public int writeTablePage(byte[] source, int offset, int length) {
    beginChange();
    System.arraycopy(source, offset, tablePage, 0, length);
    Arrays.fill(tablePage, length, geometry().pageBytes(), (byte) 0);
    nand.protect(tablePage);
    AddressSpace tables = map.tablePages();
    int ppn;
    do {
      ppn = collector.nextPage(WriteStream.TABLES);
    } while (!writer.program(
        WriteStream.TABLES, ppn, tablePage, Label.ofTable(tables.peek(), length, noTags)));
    int lpn = tables.allocate();
    map.bind(lpn, ppn);
    tables.setUnowned(lpn, true);
    pins.allocated(lpn);
    endChange();
    return lpn;
  }

  @Override
  public void adopt(int lpn) {
    map.spaceOf(lpn).setUnowned(lpn, false);
  }

  @Override
  public void release(int lpn) {
    int block = geometry().blockOf(map.ppn(lpn));
    pins.trimOrHold(lpn);
    if (fillsOverProvisioning || settings.get().paced()) {
      pool.markEmptiedIfDead(block);
    }
  }

  @Override
  public int usedPages() {
    return map.usedPages();
  }

  @Override
  public int trimmedPages() {
    return map.trimmedPages();
  }

  @Override
  public long limitPages() {
    return limitPages + (fillsOverProvisioning ? pool.sparePages() : 0);
  }

  @Override
  public void persist() {
    checkpointer.persist();
  }

  @Override
  public void noteFlushed(long memtableBytes) {
    checkpointer.afterFlush(memtableBytes);
  }

  @Override
  public void require(Feature feature) {
    image.require(feature);
  }

  @Override
  public RandomGenerator random() {
    return chooser.random();
  }

  @Override
  public Block blockOf(int lpn) {
    return chooser.shown(geometry().blockOf(map.requirePpn(lpn)));
  }

  @Override
  public void fillOverProvisioning(boolean wanted) {
    fillsOverProvisioning = wanted;
  }

  @Override
  public boolean isWithinPagesOfGc(long pages) {
    return collector.isWithinPagesOfPacing(pages);
  }

  @Override
  public boolean collectStep(double mostValidShare) {
    beginChange();
    boolean any = collector.collectStep(mostValidShare);
    endChange();
    return any;
  }

  @Override
  public void collectGarbage(double mostValidShare) {
    beginChange();
    collector.collectAll(mostValidShare);
    nand.wipeErasedPages();
    endChange();
  }

  @Override
  public long garbageBytes() {
    return pool.garbageSectors() * Geometry.SECTOR_BYTES;
  }

  @Override
  public void beginChange() {
    guard.beginChange();
  }

  @Override
  public void endChange() {
    guard.endChange();
  }

  @Override
  public boolean canWrite() {
    return guard.canWrite();
  }

  @Override
  public void requireWritable() {
    guard.requireWritable();
  }

  @Override
  public void requirePower() {
    nand.requirePower();
  }

  @Override
  public ChunkedWords sparseLeaves() {
    return image.checkpoints().section(Section.SPARSE_LEAVES);
  }

  @Override
  public void attachSectors(SectorOwner owner) {
    repacker.attach(owner);
  }

  @Override
  public int deadSectors(int lpn) {
    return map.deadSectors(lpn);
  }

  @Override
  public void discard(int lpn, int sectorMask) {
    repacker.discard(lpn, sectorMask);
  }

  @Override
  public void overruleDeadSectors(int lpn, int sectorMask) {
    new DeadSectors(image.checkpoints()).set(lpn, sectorMask);
  }

  @Override
  public long identity(int lpn) {
    return map.identity(lpn, map.requirePpn(lpn));
  }

  @Override
  public PageMap map() {
    return map;
  }

  @Override
  public BlockView blocks() {
    return pool;
  }

  @Override
  public NandView nand() {
    return nand;
  }

  @Override
  public Recovery recovery() {
    return recovery;
  }

  @Override
  public long lifetime(Counter counter) {
    return meter.get(counter);
  }

  /** All the parts, as a checkpoint saves them. */
  private final class State implements Checkpointer.Subject {
    @Override
    public Root capture() {
      byte[] storeRoot = store != null ? store.encodeRoot() : storeRoot();
      log.openPage().markSyncing();
      return new Root(encodedSettings, root.encode(), storeRoot);
    }

    @Override
    public void saved() {
      log.checkpointed();
    }

    @Override
    public void flushFile() {
      log.flushAll();
    }
  }
}
