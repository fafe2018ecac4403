package dev.kvssd.cli.input.source;

import dev.kvssd.cli.file.TemporaryFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * A stream that comes only once. What the early passes read is kept for the later ones: its start
 * in memory, and anything beyond in a temporary file. JSON lines and arrays never need the file.
 */
final class PipeSource extends Source {
  /** Opens the stream, which for a named pipe waits until it has a writer. */
  interface Opener {
    InputStream open() throws IOException;
  }

  private static final int MEMORY_BYTES = 1 << 20;
  private static final int DRAIN_BYTES = 64 << 10;

  private final Opener opener;
  private final boolean ownsStream;
  private final byte[] start = new byte[MEMORY_BYTES];
  private @Nullable InputStream live;
  private @Nullable FileChannel spool;
  private long keptBytes;
  private boolean ended;

  PipeSource(String name, Opener opener, boolean ownsStream) {
    super(name, 0);
    this.opener = opener;
    this.ownsStream = ownsStream;
  }

  @Override
  int readAt(long position, byte[] into, int offset, int length, boolean lastPass)
      throws IOException {
    if (position < Math.min(keptBytes, MEMORY_BYTES)) {
      int count = (int) Math.min(length, Math.min(keptBytes, MEMORY_BYTES) - position);
      System.arraycopy(start, (int) position, into, offset, count);
      return count;
    }
    if (position < keptBytes) {
      return spool().read(ByteBuffer.wrap(into, offset, length), position - MEMORY_BYTES);
    }
    if (live == null) {
      live = opener.open();
    }
    // A terminal goes on after its end of input, so the end is remembered.
    int count = ended ? -1 : live.read(into, offset, length);
    ended = count < 0;
    if (count > 0 && !lastPass) {
      keep(ByteBuffer.wrap(into, offset, count));
    }
    return count;
  }

  @Override
  public boolean drainSome() throws IOException {
    return readAt(keptBytes, new byte[DRAIN_BYTES], 0, DRAIN_BYTES, false) >= 0;
  }

  @Override
  public long leastBytes(long mostAhead) throws IOException {
    boolean more = true;
    while (more && keptBytes < mostAhead) {
      more = drainSome();
    }
    return keptBytes;
  }

  private void keep(ByteBuffer bytes) throws IOException {
    if (keptBytes < MEMORY_BYTES) {
      int count = Math.min(bytes.remaining(), MEMORY_BYTES - (int) keptBytes);
      bytes.get(start, (int) keptBytes, count);
      keptBytes += count;
    }
    try {
      while (bytes.hasRemaining()) {
        keptBytes += spool().write(bytes, keptBytes - MEMORY_BYTES);
      }
    } catch (IOException e) {
      throw new IOException(
          "a pipe can be read only once, and no copy of it could be kept in "
              + TemporaryFiles.folder()
              + " ("
              + e.getMessage()
              + "); load it from a file",
          e);
    }
  }

  private FileChannel spool() throws IOException {
    if (spool == null) {
      spool = TemporaryFiles.nameless();
    }
    return spool;
  }

  @Override
  public void close() throws IOException {
    if (spool != null) {
      spool.close();
    }
    if (live != null && ownsStream) {
      live.close();
    }
  }
}
