package dev.kvssd.image.file;

import dev.kvssd.error.HostFailureException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * An image that lasts only as long as it is open. Its file loses its name at once, so nothing is
 * left behind however the process ends, and nothing is ever worth flushing to the host's disk.
 */
public final class ScratchFile implements Medium {
  private final Path path;
  private final MappedFile mapped;
  private final RandomAccessFile file;

  private ScratchFile(Path path, MappedFile mapped, RandomAccessFile file) {
    this.path = path;
    this.mapped = mapped;
    this.file = file;
  }

  /** Creates a file that is one hole, on the file system of a folder. */
  public static Medium create(Path folder, long length) {
    if (!Files.isDirectory(folder)) {
      throw new HostFailureException("there is no folder " + folder + " for a temporary image");
    }
    try {
      Path path = Files.createTempFile(folder, "kvssd-", ".img");
      try {
        MappedFile mapped = MappedFile.create(path, length, true);
        return new ScratchFile(path, mapped, new RandomAccessFile(path.toFile(), "rw"));
      } finally {
        Files.delete(path);
      }
    } catch (IOException failure) {
      throw HostErrors.translate("create a temporary image in", folder, failure);
    }
  }

  @Override
  public long length() {
    return mapped.length();
  }

  @Override
  public void read(long position, byte[] target, int offset, int count) {
    mapped.read(position, target, offset, count);
  }

  @Override
  public void expectRead(long position, int count) {
    mapped.expectRead(position, count);
  }

  @Override
  public void probe(long position, byte[] target, int offset, int count) {
    mapped.probe(position, target, offset, count);
  }

  @Override
  public void write(long position, byte[] source, int offset, int count) {
    mapped.write(position, source, offset, count);
  }

  @Override
  public void overwrite(long position, byte[] source, int offset, int count) {
    mapped.overwrite(position, source, offset, count);
  }

  @Override
  public void overwriteWord(long position, long word) {
    mapped.overwriteWord(position, word);
  }

  @Override
  public void sync() {}

  @Override
  public void sync(long position, int count) {}

  /** The windows would hold the file's space until they are collected, so it is truncated. */
  @Override
  public void close() {
    try (file) {
      mapped.close();
      if (file.getFD().valid()) {
        file.setLength(0);
      }
    } catch (IOException failure) {
      throw HostErrors.translate("close", path, failure);
    }
  }
}
