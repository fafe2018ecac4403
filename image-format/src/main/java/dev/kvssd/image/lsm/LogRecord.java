package dev.kvssd.image.lsm;

import dev.kvssd.error.CorruptionException;
import dev.kvssd.image.codec.Bytes;
import dev.kvssd.image.codec.Decoder;
import dev.kvssd.image.codec.Encoder;
import dev.kvssd.image.codec.Mismatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The header of one write in the value log. The stored value follows it.
 *
 * <pre>
 *   0  u32 CRC32C of the rest of the header     then numbers: tree ID, stored bytes,
 *   4  u32 CRC32C of the stored value             value bytes (only if LZ4), bytes of changes
 *   8  u8 flags                                 then the key
 *   9  u8 key length                            then changes: number tree ID, number kind, bytes term
 * </pre>
 *
 * <p>The two checksums are apart so that replay can tell whose value is damaged. The index changes
 * are logged so that replay needs neither the old value nor a JSON parser.
 *
 * @param valueBytes the length of the value as the host gave it
 */
public record LogRecord(
    int flags,
    int treeId,
    byte[] key,
    int valueBytes,
    int storedBytes,
    int storedCrc,
    List<IndexChange> changes) {

  public static final int DELETE = 1;
  public static final int LZ4 = 2;

  /** The transaction goes on in the next record. */
  public static final int MORE = 4;

  /** Written by cleaning, not by the host. */
  public static final int MOVED = 8;

  /** The transaction began in an earlier record. Salvage tells a torn one's end by this. */
  public static final int CONTINUES = 16;

  /** This much of a header is enough for {@link #headerBytes}. */
  public static final int MAX_PREFIX_BYTES = 30;

  private static final int HEADER_CRC = 0;
  private static final int STORED_CRC = 4;
  private static final int FLAGS = 8;
  private static final int KEY_LENGTH = 9;
  private static final int NUMBERS = 10;
  private static final byte[] NO_CHANGES = {};

  /**
   * What a write does to the entry (term, its key) of a secondary index.
   *
   * @param kind of the new entry; a tombstone retires the old one
   */
  public record IndexChange(int treeId, Pointer.Kind kind, byte[] term) {}

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }

  /** Encodes the header, using the given encoder as scratch space. */
  public byte[] encode(Encoder scratch) {
    byte[] encodedChanges = changes.isEmpty() ? NO_CHANGES : encodeChanges(scratch.clear());
    // Both lone bytes are placeholders, as a key's length may need all eight bits.
    scratch
        .clear()
        .fixed(0)
        .fixed(storedCrc)
        .number(0)
        .number(0)
        .number(treeId)
        .number(storedBytes);
    if (has(LZ4)) {
      scratch.number(valueBytes);
    }
    scratch.number(encodedChanges.length).raw(key, 0, key.length);
    byte[] header = scratch.raw(encodedChanges, 0, encodedChanges.length).toBytes();
    header[FLAGS] = (byte) flags;
    header[KEY_LENGTH] = (byte) key.length;
    Bytes.putInt(header, HEADER_CRC, Bytes.crc32c(header, STORED_CRC, header.length - STORED_CRC));
    return header;
  }

  private byte[] encodeChanges(Encoder out) {
    for (IndexChange change : changes) {
      out.number(change.treeId()).number(change.kind().ordinal()).bytes(change.term());
    }
    return out.toBytes();
  }

  /**
   * The length that the header at an offset claims; -1 if the bytes before {@code end} are too few
   * or nonsense.
   */
  public static long headerBytes(byte[] bytes, int at, int end) {
    if (end - at <= NUMBERS) {
      return -1;
    }
    try {
      Decoder in = new Decoder(bytes, at + NUMBERS, Math.min(end, at + MAX_PREFIX_BYTES));
      in.integer();
      in.integer();
      if ((bytes[at + FLAGS] & LZ4) != 0) {
        in.integer();
      }
      long changeBytes = in.integer();
      return in.position() - at + (bytes[at + KEY_LENGTH] & 0xFF) + changeBytes;
    } catch (CorruptionException nonsense) {
      return -1;
    }
  }

  /** A quick test, for a search, of whether a header of one of the first trees could start here. */
  public static boolean isPlausible(byte[] bytes, int available, int trees) {
    return available > NUMBERS
        && (bytes[FLAGS] & 0xFF) < 2 * CONTINUES
        && bytes[KEY_LENGTH] != 0
        && headerBytes(bytes, 0, available) >= 0
        && new Decoder(bytes, NUMBERS, available).integer() < trees;
  }

  /**
   * The ways in which the record at an offset could be damaged in just one of its parts, going by
   * its own checksums. There are none if it is sound, or if no record can start there.
   */
  static List<Mismatch> mismatches(byte[] log, int at) {
    byte[] prefix = Arrays.copyOfRange(log, at, Math.min(log.length, at + MAX_PREFIX_BYTES));
    long length =
        isPlausible(prefix, prefix.length, Integer.MAX_VALUE)
            ? headerBytes(log, at, log.length)
            : -1;
    if (length < 0 || length > log.length - at) {
      return List.of();
    }
    int valueStart = at + (int) length;
    Mismatch header =
        Mismatch.of(log, at + STORED_CRC, valueStart, Bytes.getInt(log, at + HEADER_CRC));
    if (header.syndrome() != 0) {
      // If it is the checksum itself that is wrong, the syndrome is its wrong bits.
      int inChecksum = new Mismatch(at, at, header.syndrome()).syndromeAt(at + STORED_CRC);
      return List.of(header, new Mismatch(at, at + STORED_CRC, inChecksum));
    }
    Decoder numbers = new Decoder(prefix, NUMBERS, prefix.length);
    numbers.integer();
    int storedBytes = numbers.integer();
    if (storedBytes > log.length - valueStart) {
      return List.of();
    }
    Mismatch value =
        Mismatch.of(log, valueStart, valueStart + storedBytes, Bytes.getInt(log, at + STORED_CRC));
    return value.syndrome() == 0 ? List.of() : List.of(value);
  }

  /** Decodes the header at an offset; null if it is damaged or goes on beyond {@code end}. */
  public static @Nullable LogRecord decode(byte[] bytes, int at, int end) {
    long length = headerBytes(bytes, at, end);
    if (length < 0
        || length > end - at
        || Bytes.getInt(bytes, at + HEADER_CRC)
            != Bytes.crc32c(bytes, at + STORED_CRC, (int) length - STORED_CRC)) {
      return null;
    }
    int flags = bytes[at + FLAGS] & 0xFF;
    Decoder in = new Decoder(bytes, at + NUMBERS, at + (int) length);
    int treeId = in.integer();
    int storedBytes = in.integer();
    int valueBytes = (flags & LZ4) != 0 ? in.integer() : storedBytes;
    in.integer();
    int keyStart = in.skip(bytes[at + KEY_LENGTH] & 0xFF);
    byte[] key = Arrays.copyOfRange(bytes, keyStart, in.position());
    List<IndexChange> changes = in.remaining() == 0 ? List.of() : new ArrayList<>();
    while (in.remaining() > 0) {
      changes.add(new IndexChange(in.integer(), in.choice(Pointer.Kind.values()), in.bytes()));
    }
    return new LogRecord(
        flags, treeId, key, valueBytes, storedBytes, Bytes.getInt(bytes, at + STORED_CRC), changes);
  }
}
