package dev.kvssd.image.file;

/**
 * Says when to read through the descriptor instead of the mapping.
 *
 * <p>A fault on a mapping makes the host read all around it, by megabytes on some. With a file that
 * does not fit the page cache, each random read then evicts what an earlier one brought in, and
 * takes many times as long as it need. So a few reads first ask whether their bytes are in memory,
 * and a miss rests the mapping. Those few still use it, which soon warms a file that does fit.
 */
final class ThrashGuard {
  /** One read in so many is a sample. A prime, as reads come in patterns. */
  static final int READS_PER_SAMPLE = 257;

  /** A rest ends after so many hits in a row. One miss costs more than thousands of hits. */
  static final int HITS_TO_RECOVER = 256;

  private final long sureToFitBytes;
  private long lowest = Long.MAX_VALUE;
  private long highest;
  private int untilSample = READS_PER_SAMPLE;
  private int hitsNeeded;

  /** Reads that all lie within so many bytes of the file are left to the mapping. */
  ThrashGuard(long sureToFitBytes) {
    this.sureToFitBytes = sureToFitBytes;
  }

  /** Counts a read, and says whether it is one to {@link #record}. */
  boolean samplesNext(long position) {
    if (--untilSample > 0) {
      return false;
    }
    untilSample = READS_PER_SAMPLE;
    lowest = Math.min(lowest, position);
    highest = Math.max(highest, position);
    return highest - lowest >= sureToFitBytes;
  }

  void record(boolean inMemory) {
    hitsNeeded = inMemory ? Math.max(0, hitsNeeded - 1) : HITS_TO_RECOVER;
  }

  /** Whether the reads between samples should leave the mapping alone. */
  boolean isResting() {
    return hitsNeeded > 0;
  }
}
