package dev.kvssd.nvme.fabrics;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.kvssd.error.HostFailureException;
import dev.kvssd.nvme.command.Command;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that wait for a host: data that it is still sending, or an answer that it has yet to read.
 * A few stay on the heap, and more go to a temporary file. So a host may take its time without
 * holding memory that another needs. The file has no name, and is gone even after a kill.
 *
 * <p>A spool keeps the arrays that it is given, and may hand them back. Nobody may change them.
 */
public final class Spool implements AutoCloseable {
  /** The most that a spool keeps on the heap. */
  static final int HEAP_BYTES = 128 << 10;

  private @Nullable FileChannel file;
  private int fileBytes;

  /** What follows the file's bytes. */
  private byte[] tail = Command.NO_DATA;

  private int tailBytes;

  public static Spool of(byte[] bytes) {
    Spool spool = new Spool();
    try {
      spool.append(bytes);
      return spool;
    } catch (HostFailureException e) {
      spool.close();
      throw e;
    }
  }

  /** Fails now, when a person can be told why, if no spool could ever have a file. */
  static void requireFolder() {
    of(new byte[HEAP_BYTES + 1]).close();
  }

  public int length() {
    return fileBytes + tailBytes;
  }

  public void append(byte[] bytes) {
    int end = tailBytes + bytes.length;
    if (end > HEAP_BYTES) {
      moveTailToFile();
      write(bytes, bytes.length);
    } else if (tailBytes == 0) {
      tail = bytes;
      tailBytes = end;
    } else {
      if (end > tail.length) {
        tail = Arrays.copyOf(tail, Math.min(HEAP_BYTES, 2 * end));
      }
      System.arraycopy(bytes, 0, tail, tailBytes, bytes.length);
      tailBytes = end;
    }
  }

  /** Returns the bytes from an offset on: as many as asked for, or all that are left. */
  public byte[] read(int offset, int maxBytes) {
    int count = Math.min(maxBytes, length() - offset);
    if (fileBytes == 0) {
      return count == tail.length ? tail : Arrays.copyOfRange(tail, offset, offset + count);
    }
    moveTailToFile();
    byte[] bytes = new byte[count];
    try {
      for (int done = 0; done < count; ) {
        int got = file().read(slice(bytes, done, count), (long) offset + done);
        if (got < 0) {
          throw new EOFException("it has been cut short");
        }
        done += got;
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return bytes;
  }

  byte[] readAll() {
    return read(0, length());
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      // The descriptor is gone either way, and the file with it.
    }
  }

  private void moveTailToFile() {
    write(tail, tailBytes);
    tail = Command.NO_DATA;
    tailBytes = 0;
  }

  private void write(byte[] bytes, int count) {
    try {
      for (int done = 0; done < count; ) {
        done += file().write(slice(bytes, done, count), (long) fileBytes + done);
      }
    } catch (IOException e) {
      throw failure(e);
    }
    fileBytes += count;
  }

  private FileChannel file() throws IOException {
    if (file == null) {
      Path path = Files.createTempFile(folder(), "kvssd-spool", "");
      file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
    }
    return file;
  }

  /** The JDK keeps for each thread a native buffer as large as the most that it moved at once. */
  private static ByteBuffer slice(byte[] bytes, int start, int end) {
    return ByteBuffer.wrap(bytes, start, Math.min(HEAP_BYTES, end - start));
  }

  private static Path folder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  private static HostFailureException failure(IOException cause) {
    return new HostFailureException(
        "cannot keep hosts' data in a temporary file in %s; set TMPDIR to a writable folder with room"
            .formatted(folder()),
        cause);
  }
}
