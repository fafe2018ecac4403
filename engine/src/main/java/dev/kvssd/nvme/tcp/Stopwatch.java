package dev.kvssd.nvme.tcp;

import java.time.Duration;

/** Times a wait for the peer. One thread starts and stops it, and the watchdog reads it. */
final class Stopwatch {
  private volatile long startNanos;
  private volatile boolean running;

  void start() {
    startNanos = System.nanoTime();
    running = true;
  }

  void stop() {
    running = false;
  }

  boolean hasRunFor(Duration limit) {
    return running && System.nanoTime() - startNanos > limit.toNanos();
  }
}
