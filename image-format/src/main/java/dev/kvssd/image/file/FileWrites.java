package dev.kvssd.image.file;

import dev.kvssd.error.HostFailureException;
import dev.kvssd.error.KvssdException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What is written through a file's descriptor, on its way to the host's disk: first a queue of
 * pages, then the host's cache, then a flush.
 */
final class FileWrites {
  /**
   * A full disk should refuse the write that meets it, and not a later one. So pages are queued
   * only while the disk has this much room.
   */
  private static final long LEAST_ROOM_BYTES = 256L << 20;

  private static final long NANOS_PER_LOOK_AT_ROOM = 50_000_000;

  private final Path path;
  private final RandomAccessFile file;
  private @Nullable WriteBehind queue;
  private @Nullable FlushAhead flushing;
  private long pages;
  private long lookedAtNanos = System.nanoTime() - NANOS_PER_LOOK_AT_ROOM;
  private boolean hasRoom;
  private boolean flushHasFailed;

  FileWrites(Path path, RandomAccessFile file) {
    this.path = path;
    this.file = file;
  }

  void write(long position, byte[] source, int offset, int count) {
    drain();
    writeNow(position, source, offset, count);
  }

  /** See {@link Medium#writeBehind}. A short command ends before the queue would start. */
  void writeBehind(long position, byte[] page, int mostPending) {
    if (Math.min(++pages, mostPending) <= WriteBehind.PAGES_PER_WAKING || !diskHasRoom()) {
      write(position, page, 0, page.length);
      return;
    }
    if (queue == null) {
      WriteBehind.Target target = (at, bytes) -> writeNow(at, bytes, 0, bytes.length);
      queue = new WriteBehind(target, WriteBehind.newThread(), mostPending, page.length);
    }
    queue.add(position, page);
  }

  /** Serves a read of bytes that the file does not have yet, or returns false. */
  boolean readQueued(long position, byte[] target, int offset, int count) {
    return queue != null && queue.read(position, target, offset, count);
  }

  void sync() {
    drain();
    requireFlushesWork();
    try {
      file.getFD().sync();
    } catch (IOException failure) {
      throw flushFailed(failure);
    }
  }

  void flushAhead() {
    if (flushing == null || !flushing.isAlive()) {
      awaitFlushAhead();
      try {
        flushing = new FlushAhead(file.getFD());
        flushing.start();
      } catch (IOException closed) {
        flushing = null;
      }
    }
  }

  /** A host reports lost writes once, and its next flush succeeds without them. So none may. */
  KvssdException flushFailed(IOException failure) {
    flushHasFailed = true;
    return HostErrors.translate("flush", path, failure);
  }

  void requireFlushesWork() {
    awaitFlushAhead();
    if (flushHasFailed) {
      throw new HostFailureException(
          "an earlier flush of "
              + path
              + " failed, so recent writes may not be on disk; close or unmount it, and run `kvssd"
              + " fsck`");
    }
  }

  /** Leaves no thread at work on the file. */
  void finish() {
    try {
      drain();
    } catch (HostFailureException refused) {
      // Whoever queued these pages was ready for the process to die without them.
    }
    awaitFlushAhead();
  }

  private boolean diskHasRoom() {
    long now = System.nanoTime();
    if (now - lookedAtNanos >= NANOS_PER_LOOK_AT_ROOM) {
      lookedAtNanos = now;
      hasRoom = path.toFile().getUsableSpace() >= LEAST_ROOM_BYTES;
    }
    return hasRoom;
  }

  private void drain() {
    if (queue != null) {
      queue.drain();
    }
  }

  private void writeNow(long position, byte[] source, int offset, int count) {
    try {
      synchronized (file) {
        file.seek(position);
        file.write(source, offset, count);
      }
    } catch (IOException failure) {
      throw HostErrors.translate("write to", path, failure);
    }
  }

  private void awaitFlushAhead() {
    flushHasFailed |= flushing != null && flushing.await() != null;
    flushing = null;
  }
}
