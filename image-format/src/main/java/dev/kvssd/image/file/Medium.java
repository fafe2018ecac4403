package dev.kvssd.image.file;

import dev.kvssd.image.codec.Bytes;

/**
 * The bytes of an image.
 *
 * <p>A write is visible at once and survives the death of the process. Until a sync covers it, the
 * host's losing power may drop it, tear it at a 512-byte boundary, or land it out of order.
 * Failures of the host are {@link dev.kvssd.error.HostFailureException}s.
 */
public interface Medium extends AutoCloseable {
  long length();

  /** What a message calls it. */
  default String name() {
    return "this file";
  }

  /** Reads bytes that are known to have been written. This is the fast way. */
  void read(long position, byte[] target, int offset, int length);

  /** Says that some written bytes will soon be read. Several such hints should come in a row. */
  default void expectRead(long position, int length) {}

  /** Reads bytes that may lie in a hole, which a mapping could have to allocate. */
  default void probe(long position, byte[] target, int offset, int length) {
    read(position, target, offset, length);
  }

  /** Writes bytes, claiming disk space for them if need be. */
  void write(long position, byte[] source, int offset, int length);

  /**
   * Like {@link #write}, but the death of the process may lose the page, until so many more have
   * been written this way, or until the next {@link #write} or {@link #sync()}. Give every call the
   * same count and the same size of page.
   */
  default void writeBehind(long position, byte[] page, int mostPending) {
    write(position, page, 0, page.length);
  }

  /** Writes over bytes whose space an earlier {@link #write} has claimed. This is the fast way. */
  default void overwrite(long position, byte[] source, int offset, int length) {
    write(position, source, offset, length);
  }

  /** Overwrites an aligned little-endian word in one step, after all earlier writes. */
  default void overwriteWord(long position, long word) {
    byte[] bytes = new byte[Long.BYTES];
    Bytes.putLong(bytes, 0, word);
    write(position, bytes, 0, bytes.length);
  }

  /** Adds a hole at the end, for the repair of an image that was cut short. */
  default void lengthen(long newLength) {
    throw new UnsupportedOperationException(name() + " has a fixed length");
  }

  /** Puts every write so far on the host's disk. */
  void sync();

  /** Starts putting the writes so far on the host's disk, so that a later sync is short. */
  default void flushAhead() {}

  /** Puts the writes to one range on the host's disk. */
  void sync(long position, int length);

  @Override
  void close();
}
