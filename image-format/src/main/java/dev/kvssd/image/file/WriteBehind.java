package dev.kvssd.image.file;

import dev.kvssd.error.KvssdException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A short queue of pages, which a second thread writes to the file in order.
 *
 * <p>That thread only helps. Whoever needs a page to be in the file writes it, if the thread has
 * not. So a page that the host refuses stays at the head of the queue, where reads still find it,
 * and the error reaches the caller who next tries it. One caller at a time may use the queue.
 */
final class WriteBehind {
  /** Waking a thread costs about as much as writing a page, so it is woken for so many. */
  static final int PAGES_PER_WAKING = 16;

  /** Fewer pages than that wait this long, so that the file of an idle device lacks none. */
  private static final long SWEEP_AFTER_MILLIS = 20;

  private static final long WAIT_NANOS = 20_000;

  /** Where the pages go. */
  @FunctionalInterface
  interface Target {
    void write(long position, byte[] page);
  }

  private final Target target;
  private final Executor helper;
  private final Lock writing = new ReentrantLock();
  private final long[] positions;
  private final byte[][] pages;
  private volatile long queued;
  private volatile long written;
  private volatile boolean sweepIsDue;

  WriteBehind(Target target, Executor helper, int capacity, int pageBytes) {
    this.target = target;
    this.helper = helper;
    this.positions = new long[capacity];
    this.pages = new byte[capacity][pageBytes];
  }

  /** A helper whose thread ends once it has had nothing to do for a second. */
  static Executor newThread() {
    return new ThreadPoolExecutor(
        0,
        1,
        1,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(),
        task -> {
          Thread thread = new Thread(task, "kvssd-write");
          thread.setDaemon(true);
          return thread;
        });
  }

  /** Queues a copy of a page, once there is room for it. */
  void add(long position, byte[] page) {
    long next = queued;
    awaitWritten(next + 1 - pages.length);
    positions[slotOf(next)] = position;
    System.arraycopy(page, 0, pages[slotOf(next)], 0, page.length);
    queued = next + 1;
    if ((next + 1) % PAGES_PER_WAKING == 0) {
      helper.execute(this::help);
    } else if (!sweepIsDue) {
      sweepIsDue = true;
      CompletableFuture.delayedExecutor(SWEEP_AFTER_MILLIS, TimeUnit.MILLISECONDS, helper)
          .execute(this::sweep);
    }
  }

  /** Returns once the file has every page. */
  void drain() {
    awaitWritten(queued);
  }

  /** Serves a read that lies in a queued page. If it returns false, the file has those bytes. */
  boolean read(long position, byte[] into, int offset, int count) {
    for (long index = queued - 1, oldest = written; index >= oldest; index--) {
      byte[] page = pages[slotOf(index)];
      long within = position - positions[slotOf(index)];
      if (within >= 0 && within + count <= page.length) {
        System.arraycopy(page, (int) within, into, offset, count);
        return true;
      } else if (within > -count && within < page.length) {
        drain();
        return false;
      }
    }
    return false;
  }

  private void awaitWritten(long count) {
    while (written < count) {
      if (!tryToWriteOne()) {
        LockSupport.parkNanos(WAIT_NANOS);
      }
    }
  }

  private void sweep() {
    sweepIsDue = false;
    help();
  }

  private void help() {
    try {
      boolean more = true;
      while (more) {
        more = tryToWriteOne();
      }
    } catch (KvssdException refused) {
      // The page is still in the queue, and the caller will meet the error itself.
    }
  }

  /** Returns false if the queue is empty, or if the other thread is writing. */
  private boolean tryToWriteOne() {
    if (!writing.tryLock()) {
      return false;
    }
    try {
      long next = written;
      if (next == queued) {
        return false;
      }
      target.write(positions[slotOf(next)], pages[slotOf(next)]);
      written = next + 1;
      return true;
    } finally {
      writing.unlock();
    }
  }

  private int slotOf(long index) {
    return (int) (index % pages.length);
  }
}
