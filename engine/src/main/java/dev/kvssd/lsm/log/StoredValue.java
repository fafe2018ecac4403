package dev.kvssd.lsm.log;

import dev.kvssd.image.codec.Bytes;
import dev.kvssd.image.lsm.LogRecord;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A record as it was read from the log, verified and not yet decompressed. */
public record StoredValue(LogRecord record, byte[] stored, int recordBytes) {
  /** The record at the start of the array; null unless it passes both of its checksums. */
  public static @Nullable StoredValue decode(byte[] bytes, int length) {
    LogRecord record = LogRecord.decode(bytes, 0, length);
    if (record == null || record.storedBytes() >= length) {
      return null;
    }
    byte[] stored = Arrays.copyOfRange(bytes, length - record.storedBytes(), length);
    boolean sound = Bytes.crc32c(stored, 0, stored.length) == record.storedCrc();
    return sound ? new StoredValue(record, stored, length) : null;
  }

  /** A stored value as the host gave it. */
  public static byte[] decompress(LogRecord record, byte[] stored) {
    return record.has(LogRecord.LZ4) ? Lz4.decompress(stored, record.valueBytes()) : stored;
  }

  /** Whether this is a value of the given key. */
  public boolean belongsTo(int treeId, byte[] key) {
    return record.treeId() == treeId
        && Arrays.equals(record.key(), key)
        && !record.has(LogRecord.DELETE);
  }

  /** The value as the host gave it. */
  public byte[] value() {
    return decompress(record, stored);
  }
}
