package dev.kvssd.image.file;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A sparse image in the heap: either a blank one, or an overlay that takes the writes meant for a
 * medium that must not change.
 */
public final class HeapMedium implements Medium {
  private static final int PIECE_BYTES = 4096;

  private final Map<Long, byte[]> pieces = new HashMap<>();
  private final @Nullable Medium below;
  private long length;

  private HeapMedium(long length, @Nullable Medium below) {
    this.length = length;
    this.below = below;
  }

  public static HeapMedium blank(long length) {
    return new HeapMedium(length, null);
  }

  public static HeapMedium over(Medium below) {
    return new HeapMedium(below.length(), below);
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public String name() {
    return below != null ? below.name() : Medium.super.name();
  }

  @Override
  public void read(long position, byte[] target, int offset, int count) {
    int present = takeZeros(position, target, offset, count);
    if (below != null && present > 0) {
      below.read(position, target, offset, present);
    }
    patch(position, target, offset, count);
  }

  @Override
  public void expectRead(long position, int count) {
    if (below != null && position + count <= below.length()) {
      below.expectRead(position, count);
    }
  }

  @Override
  public void probe(long position, byte[] target, int offset, int count) {
    int present = takeZeros(position, target, offset, count);
    if (below != null && present > 0) {
      below.probe(position, target, offset, present);
    }
    patch(position, target, offset, count);
  }

  @Override
  public void write(long position, byte[] source, int offset, int count) {
    for (int done = 0; done < count; ) {
      long at = position + done;
      int within = (int) (at % PIECE_BYTES);
      int step = Math.min(count - done, PIECE_BYTES - within);
      byte[] piece = pieces.get(at - within);
      if (piece == null) {
        piece = new byte[PIECE_BYTES];
        probe(at - within, piece, 0, (int) Math.min(PIECE_BYTES, length - (at - within)));
        pieces.put(at - within, piece);
      }
      System.arraycopy(source, offset + done, piece, within, step);
      done += step;
    }
  }

  @Override
  public void lengthen(long newLength) {
    length = newLength;
  }

  @Override
  public void sync() {}

  @Override
  public void sync(long position, int count) {}

  /** Does nothing: the medium below stays its owner's to close. */
  @Override
  public void close() {}

  /** Zeroes the part of a read that lies beyond the medium below, and returns the rest's length. */
  private int takeZeros(long position, byte[] target, int offset, int count) {
    int present = below == null ? 0 : (int) Math.max(0, Math.min(count, below.length() - position));
    Arrays.fill(target, offset + present, offset + count, (byte) 0);
    return present;
  }

  private void patch(long position, byte[] target, int offset, int count) {
    for (int done = 0; done < count && !pieces.isEmpty(); ) {
      long at = position + done;
      int within = (int) (at % PIECE_BYTES);
      int step = Math.min(count - done, PIECE_BYTES - within);
      byte[] piece = pieces.get(at - within);
      if (piece != null) {
        System.arraycopy(piece, within, target, offset + done, step);
      }
      done += step;
    }
  }
}
