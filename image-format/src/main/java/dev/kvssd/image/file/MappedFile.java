package dev.kvssd.image.file;

import dev.kvssd.error.HostFailureException;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.error.KvssdException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.invoke.VarHandle;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An image in a sparse file, mapped in windows on demand.
 *
 * <p>Whatever may need new disk space goes through the descriptor, where a full disk is an ordinary
 * error; through a mapping it would be a fault. Mapped bytes are only ever copied, never handed
 * out. An interrupt closes a {@link FileChannel}, so no caller's thread does I/O on one.
 */
public final class MappedFile implements Medium {
  private static final int WINDOW_BITS = 30;
  private static final int WINDOW_BYTES = 1 << WINDOW_BITS;

  private final Path path;
  private final LockedFile locked;
  private final boolean writable;
  private final FileWrites writes;

  /**
   * The JVM takes only a share of the memory for its heap, so as much of the file is sure to fit.
   */
  private final ThrashGuard guard = new ThrashGuard(Runtime.getRuntime().maxMemory());

  private final Prefetcher prefetcher = new Prefetcher();
  private long length;
  private @Nullable MappedByteBuffer[] windows;

  private boolean closed;

  private MappedFile(Path path, LockedFile locked, boolean writable, long length) {
    this.path = path;
    this.locked = locked;
    this.writable = writable;
    this.writes = new FileWrites(path, locked.file());
    this.length = length;
    this.windows = unmapped(length);
  }

  /** Opens and locks an existing file. Readers share the lock. */
  public static MappedFile open(Path path, boolean writable) {
    LockedFile locked = LockedFile.open(path, writable);
    try {
      return new MappedFile(path, locked, writable, locked.file().length());
    } catch (IOException failure) {
      throw abandon(locked, "open", path, failure);
    }
  }

  /**
   * Creates and locks a file that is one hole. An existing file is emptied only if asked. If the
   * host refuses the length, an old file stays as it was and no new one is left.
   */
  public static MappedFile create(Path path, long length, boolean replace) {
    boolean isNew = createEmpty(path, replace);
    LockedFile locked = LockedFile.open(path, true);
    try {
      // Growing first finds a file system that cannot hold the image while the old one is whole.
      locked.file().setLength(Math.max(length, locked.file().length()));
      locked.file().setLength(0);
      locked.file().setLength(length);
      syncFolder(path);
      return new MappedFile(path, locked, true, length);
    } catch (IOException failure) {
      if (isNew && !path.toFile().delete()) {
        failure.addSuppressed(new IOException("cannot remove " + path));
      }
      throw abandon(locked, "create", path, failure);
    }
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public String name() {
    return path.toString();
  }

  @Override
  public void read(long position, byte[] target, int offset, int count) {
    if (writes.readQueued(position, target, offset, count)) {
      return;
    }
    prefetcher.fetch();
    boolean sampled = count > 0 && guard.samplesNext(position);
    if (sampled) {
      guard.record(window(position).slice(within(position), 1).isLoaded());
    }
    if (sampled || !guard.isResting()) {
      readMapped(position, target, offset, count);
    } else {
      probe(position, target, offset, count);
    }
  }

  @Override
  public void expectRead(long position, int count) {
    if (!guard.isResting()) {
      prefetcher.add(window(position), within(position), count);
    }
  }

  @Override
  public void probe(long position, byte[] target, int offset, int count) {
    if (writes.readQueued(position, target, offset, count)) {
      return;
    }
    RandomAccessFile file = locked.file();
    try {
      synchronized (file) {
        file.seek(position);
        file.readFully(target, offset, count);
      }
    } catch (IOException failure) {
      throw HostErrors.translate("read", path, failure);
    }
  }

  @Override
  public void write(long position, byte[] source, int offset, int count) {
    writes.write(position, source, offset, count);
  }

  @Override
  public void writeBehind(long position, byte[] page, int mostPending) {
    writes.writeBehind(position, page, mostPending);
  }

  @Override
  public void overwrite(long position, byte[] source, int offset, int count) {
    int first = Math.min(count, WINDOW_BYTES - within(position));
    window(position).put(within(position), source, offset, first);
    if (first < count) {
      overwrite(position + first, source, offset + first, count - first);
    }
  }

  @Override
  public void overwriteWord(long position, long word) {
    VarHandle.releaseFence();
    window(position).putLong(within(position), word);
  }

  @Override
  public void lengthen(long newLength) {
    try {
      locked.file().setLength(newLength);
    } catch (IOException failure) {
      throw HostErrors.translate("lengthen", path, failure);
    }
    length = newLength;
    windows = unmapped(newLength);
  }

  @Override
  public void sync() {
    writes.sync();
  }

  @Override
  public void flushAhead() {
    writes.flushAhead();
  }

  @Override
  public void sync(long position, int count) {
    writes.requireFlushesWork();
    int first = Math.min(count, WINDOW_BYTES - within(position));
    try {
      window(position).force(within(position), first);
    } catch (UncheckedIOException failure) {
      throw flushFailed(new IOException(failure.getMessage(), failure));
    }
    if (first < count) {
      sync(position + first, count - first);
    }
  }

  /** Releases the lock. The windows go with the next garbage collection. */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    writes.finish();
    Arrays.fill(windows, null);
    try {
      locked.release();
    } catch (IOException failure) {
      throw HostErrors.translate("close", path, failure);
    }
  }

  Path path() {
    return path;
  }

  /** Empties a file that has lost its name. It must not be read afterwards. */
  void discard() {
    try {
      locked.file().setLength(0);
    } catch (IOException failure) {
      // The file goes with its last descriptor anyway.
    }
  }

  /** Notes that the host has failed a flush, and returns the error to report. */
  KvssdException flushFailed(IOException failure) {
    return writes.flushFailed(failure);
  }

  private void readMapped(long position, byte[] target, int offset, int count) {
    int first = Math.min(count, WINDOW_BYTES - within(position));
    window(position).get(within(position), target, offset, first);
    if (first < count) {
      readMapped(position + first, target, offset + first, count - first);
    }
  }

  /** Returns whether the file is new. */
  private static boolean createEmpty(Path path, boolean replace) {
    try {
      Files.createFile(path);
      return true;
    } catch (FileAlreadyExistsException exists) {
      if (!Files.isRegularFile(path)) {
        throw new InvalidInputException(path + " exists and is not a regular file", exists);
      }
      if (!replace) {
        throw new InvalidInputException(path + " exists; --force replaces it", exists);
      }
      return false;
    } catch (IOException failure) {
      throw HostErrors.translate("create", path, failure);
    }
  }

  private static @Nullable MappedByteBuffer[] unmapped(long length) {
    return new MappedByteBuffer[(int) (length >>> WINDOW_BITS) + 1];
  }

  private static int within(long position) {
    return (int) (position & (WINDOW_BYTES - 1));
  }

  private MappedByteBuffer window(long position) {
    int index = (int) (position >>> WINDOW_BITS);
    MappedByteBuffer window = windows[index];
    if (window == null) {
      window = map((long) index << WINDOW_BITS);
      windows[index] = window;
    }
    return window;
  }

  private MappedByteBuffer map(long start) {
    long windowBytes = Math.min(WINDOW_BYTES, length - start);
    try {
      return new WindowMapper(locked.file().getChannel(), writable, length, start, windowBytes)
          .map();
    } catch (IOException failure) {
      throw HostErrors.translate("map", path, failure);
    }
  }

  /** Makes a file's name durable, or returns false where the platform cannot open a folder. */
  static boolean syncFolder(Path path) {
    try (FileChannel folder = FileChannel.open(path.toAbsolutePath().resolveSibling("."))) {
      folder.force(true);
      return true;
    } catch (IOException unsupported) {
      return false;
    }
  }

  private static KvssdException abandon(
      LockedFile locked, String verb, Path path, IOException failure) {
    try {
      locked.release();
    } catch (IOException alsoFailed) {
      failure.addSuppressed(alsoFailed);
    }
    return HostErrors.translate(verb, path, failure);
  }

  /** The JVM reports a page of a mapped file that the host cannot supply as an internal error. */
  public static HostFailureException mappingFault(InternalError fault) {
    return new HostFailureException(
        "the host could not read or write the image: its disk may be full, or the file cut short",
        fault);
  }
}
