package dev.kvssd.cli.input.source;

import dev.kvssd.cli.dispatch.Context;
import dev.kvssd.cli.file.InputFile;
import dev.kvssd.cli.input.record.Messages;
import dev.kvssd.error.InvalidInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * Bytes that can be read from the start more than once, as detecting a form and typing columns
 * need. One pass is open at a time.
 */
public abstract class Source implements Closeable {
  private final String name;
  private final long sizeBytes;
  private volatile long positionBytes;

  Source(String name, long sizeBytes) {
    this.name = name;
    this.sizeBytes = sizeBytes;
  }

  /** What a word on the command line names: a file or, for {@code -}, standard input. */
  public static Source of(Context context, String word) {
    if (word.equals("-")) {
      return stream("standard input", context.input());
    }
    try {
      return file(context.path(word), word);
    } catch (InvalidPathException e) {
      throw new InvalidInputException(Messages.quote(word) + " cannot be the name of a file", e);
    }
  }

  /** A file or a named pipe. Fails now if it is missing or unreadable, but does not yet open it. */
  public static Source file(Path path) {
    return file(path, path.toString());
  }

  private static Source file(Path path, String name) {
    BasicFileAttributes file = InputFile.requireReadable(path, name);
    return file.isRegularFile()
        ? new FileSource(path, name, file.size())
        : new PipeSource(name, () -> InputFile.openPipe(path), true);
  }

  /** A stream that can be read only once, such as standard input. It is left open. */
  public static Source stream(String name, InputStream in) {
    return new PipeSource(name, () -> in, false);
  }

  /** What messages call this source. */
  public final String name() {
    return name;
  }

  /** The length, or 0 if it is not known. */
  public final long sizeBytes() {
    return sizeBytes;
  }

  /** How far the current pass has come. Any thread may ask. */
  public final long positionBytes() {
    return positionBytes;
  }

  /**
   * Takes more of a pipe and keeps it, so that whatever writes to it can go on. Returns false if
   * there is no more, as always for a file. To be called only before the first pass.
   */
  public boolean drainSome() throws IOException {
    return false;
  }

  /**
   * A length that the source has at least. A pipe is read so far ahead to find one, before the
   * first pass.
   */
  public long leastBytes(long mostAhead) throws IOException {
    return sizeBytes;
  }

  /** Starts a pass. After the {@code last} one there is no other, so a pipe need not be kept. */
  final InputStream open(boolean last) {
    return new BlockStream() {
      private long position;

      @Override
      protected int readBlock(byte[] into, int offset, int length) throws IOException {
        int count = readAt(position, into, offset, length, last);
        position += Math.max(0, count);
        positionBytes = position;
        return count;
      }
    };
  }

  /** Reads at least one byte from that position, or returns -1 at the end. */
  abstract int readAt(long position, byte[] into, int offset, int length, boolean lastPass)
      throws IOException;
}
