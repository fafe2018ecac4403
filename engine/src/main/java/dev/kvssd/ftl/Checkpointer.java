package dev.kvssd.ftl;

import dev.kvssd.image.Geometry;
import dev.kvssd.image.Image;
import dev.kvssd.image.Root;
import dev.kvssd.meter.Activity;
import dev.kvssd.meter.Counter;
import dev.kvssd.meter.Jobs;
import dev.kvssd.meter.Meter;

/**
 * The one owner of checkpoints. The other parts say what has happened or what they need, and this
 * class decides whether that takes a checkpoint.
 *
 * <p>A checkpoint makes the present state the one that recovery starts from, and waits until the
 * host's disk has it. Only then are emptied blocks and trimmed addresses used again.
 */
final class Checkpointer {
  /** What a checkpoint saves. */
  interface Subject {
    /** The state as it is now. */
    Root capture();

    /** Hears that the captured state, and the whole file with it, is on the host's disk. */
    void saved();

    /** Puts the whole file on the host's disk without a checkpoint. */
    void flushFile();
  }

  /** Recovery replays into one memtable all that was flushed since the checkpoint: at most this. */
  private static final long MAX_REPLAYED_MEMTABLE_BYTES = 32L << 20;

  private static final long FLUSH_AHEAD_EVERY_BYTES = 16L << 20;
  private static final long ALWAYS_NEAR_BYTES = 256L << 20;

  private final Image image;
  private final Subject subject;
  private final PageMap map;
  private final BlockPool pool;
  private final WriteGuard guard;
  private final Meter meter;
  private final Tunable<FtlSettings> settings;
  private long programmedBytes;
  private long flushedBytes;
  private boolean nandChanged;
  private boolean markedClean;
  private boolean savedWornOut;

  Checkpointer(
      Image image,
      Subject subject,
      PageMap map,
      BlockPool pool,
      WriteGuard guard,
      Meter meter,
      Tunable<FtlSettings> settings) {
    this.image = image;
    this.subject = subject;
    this.map = map;
    this.pool = pool;
    this.guard = guard;
    this.meter = meter;
    this.settings = settings;
  }

  /** How many checkpoints have been written. Every page's label records it. */
  long generation() {
    return image.checkpoints().generation();
  }

  /** Hears from recovery whether the image claims a clean shutdown. */
  void recovered(boolean clean) {
    markedClean = clean;
  }

  /** Saves a change that the log does not record, such as a new namespace or setting. */
  void persist() {
    take();
  }

  /** Makes the emptied blocks free, and returns whether there were any. */
  boolean freeEmptiedBlocks() {
    boolean any = pool.emptiedBlocks() > 0;
    if (any) {
      take();
    }
    return any;
  }

  /** Recovery does not look beyond the scan limit, so that must move before a block there opens. */
  void beforeOpening(int block) {
    if (block >= pool.scanLimit()) {
      pool.reach(block);
      take();
    }
  }

  /** The image must stop claiming a clean shutdown, on disk, before the NAND array changes. */
  void beforeNandChange() {
    nandChanged = true;
    if (markedClean) {
      image.buffer().setCleanGeneration(0);
      subject.flushFile();
      markedClean = false;
    }
  }

  /**
   * Bounds the work of recovery, sees that a logical address is free, and records wearing out.
   *
   * <p>GC checkpoints only between victims. Recovery closes open blocks, so a cut after a
   * checkpoint that freed none could leave GC nowhere to copy to.
   */
  void beforeProgram(WriteStream stream) {
    if ((stream != WriteStream.GC && isDue())
        || (pool.isWornOut() && !savedWornOut)
        || map.logPages().isExhausted()
        || map.tablePages().isExhausted()) {
      take();
    }
  }

  void afterProgram() {
    programmedBytes += image.geometry().pageBytes();
    if (programmedBytes % FLUSH_AHEAD_EVERY_BYTES == 0 && isNear()) {
      image.medium().flushAhead();
    }
  }

  /** Whether as much has been programmed since the checkpoint as the settings allow. */
  boolean isDue() {
    return programmedBytes >= settings.get().checkpointIntervalBytes();
  }

  void afterFlush(long memtableBytes) {
    flushedBytes += memtableBytes;
    if (flushedBytes >= MAX_REPLAYED_MEMTABLE_BYTES) {
      take();
    }
  }

  /**
   * Leaves the next power-on no page to look for, no trim to repeat and no checkpoint slot to mend.
   *
   * @param wiped whether zeros have just been written over erased pages
   */
  void beforeShutDown(boolean wiped) {
    if (nandChanged || map.trimmedPages() > 0) {
      take();
    } else if (wiped) {
      subject.flushFile();
    }
    image.checkpoints().settle();
  }

  /** Records a clean shutdown. The log must have been synced. */
  void markClean() {
    image.buffer().setCleanGeneration(generation());
  }

  /**
   * Whether the host's disk should start on what a checkpoint will wait for. That slows the writes
   * beside it, so it starts only in time to get through what has been written so far.
   */
  private boolean isNear() {
    Geometry geometry = image.geometry();
    long untilBlocksRunOut =
        (long) pool.freeBlocks() * geometry.pagesPerBlock() * geometry.pageBytes();
    long untilDue = settings.get().checkpointIntervalBytes() - programmedBytes;
    return Math.min(untilBlocksRunOut, untilDue)
            <= Math.max(ALWAYS_NEAR_BYTES, programmedBytes * 3 / 4)
        || flushedBytes >= MAX_REPLAYED_MEMTABLE_BYTES * 3 / 4;
  }

  private void take() {
    try (Jobs.Work work = meter.jobs().work(Activity.CHECKPOINT)) {
      int emptied = pool.emptiedBlocks();
      save();
      if (work.isHeard()) {
        work.finish(
            "Checkpoint "
                + generation()
                + " saved the FTL's map"
                + (emptied == 0
                    ? "."
                    : ", which made " + Jobs.count(emptied, "emptied block") + " free."));
      }
    }
  }

  private void save() {
    guard.beginChange();
    if (meter.trace().on()) {
      meter.trace().detail("checkpoint " + (generation() + 1));
    }
    meter.count(Counter.CHECKPOINTS);
    map.logPages().mergePartialList();
    map.tablePages().mergePartialList();
    pool.prepareCheckpoint(settings.get().checkpointIntervalBytes());
    image.checkpoints().write(subject.capture());
    subject.saved();
    programmedBytes = 0;
    flushedBytes = 0;
    nandChanged = false;
    savedWornOut = pool.isWornOut();
    guard.endChange();
  }
}
