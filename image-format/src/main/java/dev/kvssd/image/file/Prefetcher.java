package dev.kvssd.image.file;

import java.nio.MappedByteBuffer;
import java.util.Objects;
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

  private final @Nullable MappedByteBuffer[] windows = new MappedByteBuffer[MOST_LINES];
  private final int[] offsets = new int[MOST_LINES];
  private int lines;

  /** Kept so that the compiler cannot leave the loads out. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  /** Notes a place. */
  void add(MappedByteBuffer window, int offset, int length) {
    int end = Math.min(window.capacity(), offset + Math.min(length, MOST_BYTES_AT_A_PLACE));
    for (int at = offset & -LINE_BYTES; at < end && lines < MOST_LINES; at += LINE_BYTES) {
      windows[lines] = window;
      offsets[lines++] = at;
    }
  }

  /** Touches the places that have been noted. */
  void fetch() {
    int count = lines;
    lines = 0;
    for (int i = 0; i < count; i++) {
      touched += Objects.requireNonNull(windows[i]).get(offsets[i]);
    }
  }
}
