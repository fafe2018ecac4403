package dev.kvssd.image.file;

import java.nio.MappedByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Brings mapped bytes that are about to be read into the processor's cache.
 *
 * <p>A read from a random place in the file waits for memory, and a scan makes one after another.
 * The processor can wait for many places at once, but only if they are asked for close together. So
 * the places are gathered first, and then touched in one tight loop.
 */
final class Prefetcher {
  private static final int LINE_BYTES = 64;
  private static final int MOST_LINES = 512;

  /** The processor follows a longer read by itself. */
  private static final int MOST_BYTES_AT_A_PLACE = 1536;

  private final int[] offsets = new int[MOST_LINES];
  private @Nullable MappedByteBuffer window;
  private int lines;

  /** Kept so that the compiler cannot leave the loads out. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  /** Notes a place. */
  @SuppressWarnings("ReferenceEquality") // Buffers are equal by their contents.
  void add(MappedByteBuffer in, int offset, int length) {
    if (in != window) {
      fetch();
      window = in;
    }
    int end = Math.min(in.capacity(), offset + Math.min(length, MOST_BYTES_AT_A_PLACE));
    for (int at = offset & -LINE_BYTES; at < end && lines < MOST_LINES; at += LINE_BYTES) {
      offsets[lines++] = at;
    }
  }

  /** Touches the places that have been noted. */
  void fetch() {
    MappedByteBuffer in = window;
    if (in != null) {
      int count = lines;
      window = null;
      lines = 0;
      int sum = 0;
      for (int i = 0; i < count; i++) {
        sum += in.get(offsets[i]);
      }
      touched = sum;
    }
  }
}
