package dev.kvssd.ftl;

import dev.kvssd.image.Image;
import dev.kvssd.image.ProtectedBuffer;
import dev.kvssd.image.file.Medium;

/**
 * Knows how much of the {@link Log} is on the host's disk, and flushes no more than it must to put
 * the rest there. Each method is told the open page's sequence number.
 */
final class LogSyncs {
  private final Medium medium;
  private final ProtectedBuffer buffer;
  private final int slots;
  private final OpenPage open;
  private boolean unsynced;

  /** Pages up to this one hold synced data. An earlier process may have synced any of its pages. */
  private long syncedSequence;

  /** Pages before this one are known to be on the host's disk, in the NAND array. */
  private long flushedBelow;

  LogSyncs(Image image, OpenPage open) {
    this.medium = image.medium();
    this.buffer = image.buffer();
    this.slots = image.geometry().bufferSlots();
    this.open = open;
  }

  /** Starts from what recovery has found. */
  void resume(long sequence, boolean fullySynced) {
    unsynced = !fullySynced;
    syncedSequence = sequence;
  }

  void committed() {
    unsynced = true;
  }

  /** The next page takes another's slot, whose synced data must be on disk elsewhere by then. */
  void beforeOpeningNextPage(long sequence) {
    long evicted = sequence + 1 - slots;
    if (evicted <= syncedSequence && evicted >= flushedBelow) {
      flushAll(sequence + 1);
    }
  }

  /**
   * Puts everything committed on the host's disk. While the buffer still has every page that is not
   * known to be there, flushing the buffer is enough, and far quicker than flushing fresh pages.
   */
  void sync(long sequence) {
    if (!unsynced) {
      return;
    }
    open.markSyncing();
    if (sequence - flushedBelow < slots) {
      buffer.sync();
    } else {
      flushAll(sequence);
    }
    markSynced(sequence);
  }

  /** Notes that a checkpoint has just put the whole file on disk. */
  void checkpointed(long sequence) {
    flushedBelow = sequence;
    markSynced(sequence);
  }

  void flushAll(long sequence) {
    medium.sync();
    flushedBelow = sequence;
  }

  private void markSynced(long sequence) {
    open.markSynced();
    buffer.setSyncedSequence(sequence);
    syncedSequence = sequence;
    unsynced = false;
  }
}
