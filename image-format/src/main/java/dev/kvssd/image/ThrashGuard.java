package dev.kvssd.image;

/**
 * Says when to read through the descriptor instead of the mapping.
 *
 * <p>A fault on a mapping makes the host read all around it, by megabytes on some. That warms a
 * file which fits the page cache far sooner than small reads would. But with a file that does not
 * fit, each random read evicts what an earlier one brought in, and takes many times as long as it
 * need. The two look alike from here, so the time is shared: a stall rests the mapping for longer
 * than the stall took.
 */
final class ThrashGuard {
  /** One read in so many is timed. A prime, as reads come in patterns. */
  static final int SAMPLING = 17;

  /** Longer than any copy, and than a small read from a solid-state disk. */
  static final long STALL_NANOS = 1_000_000;

  /** Anything longer is the process being stopped, and says no more about the file. */
  static final long LONGEST_STALL_NANOS = 100 * STALL_NANOS;

  /** How many times as long the mapping rests as it stalls. */
  static final int REST_RATIO = 3;

  private int untilSample = SAMPLING;
  private boolean resting;
  private long restsUntilNanos;

  /** Whether reads should leave the mapping alone for now. */
  boolean isResting() {
    return resting;
  }

  /** Counts a read, and says whether it is one to {@link #record}. */
  boolean samplesNext() {
    if (--untilSample > 0) {
      return false;
    }
    untilSample = SAMPLING;
    return true;
  }

  /** Takes the times of a sampled read, which stands for all those since the last. */
  void record(long startNanos, long endNanos) {
    long nanos = Math.min(endNanos - startNanos, LONGEST_STALL_NANOS);
    if (resting) {
      resting = endNanos - restsUntilNanos < 0;
    } else if (nanos >= STALL_NANOS) {
      resting = true;
      restsUntilNanos = endNanos + nanos * SAMPLING * REST_RATIO;
    }
  }
}
