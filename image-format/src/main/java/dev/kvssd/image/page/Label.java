package dev.kvssd.image.page;

import dev.kvssd.image.codec.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * What a page's spare area says about it.
 *
 * <pre>
 *   0  u8 kind: 1 log, 2 table    12  u64 checkpoint generation
 *   1  u8 1 if the FTL moved it   20  u64 program sequence number
 *   2  u16 bytes filled           28  u64 sequence number in the log
 *   4  u32 logical page           36  a u64 tag for each sector
 *   8  u32 next page of the log  end  u32 CRC32C
 * </pre>
 *
 * @param generation of the checkpoint that was newest when the page was programmed
 * @param sequence counts all programs, so that the newest copy of a logical page has the highest
 * @param logSequence for a table's page, which has no such number, see {@link #placed}
 * @param tags for each sector, the sparse map's address and transaction marks; else zeros
 */
public record Label(
    Kind kind,
    boolean moved,
    int fillBytes,
    int lpn,
    int nextLpn,
    long generation,
    long sequence,
    long logSequence,
    long[] tags) {

  /** Which log a page belongs to. */
  public enum Kind {
    LOG,
    TABLE
  }

  /** So much of the start of a label says which page it is on. */
  public static final int IDENTITY_BYTES = 36;

  private static final int KIND = 0;
  private static final int MOVED = 1;
  private static final int FILL = 2;
  private static final int LPN = 4;
  private static final int NEXT_LPN = 8;
  private static final int GENERATION = 12;
  private static final int SEQUENCE = 20;
  private static final int LOG_SEQUENCE = 28;
  private static final int TAGS = 36;

  public static Label ofLog(int lpn, int nextLpn, int fillBytes, long logSequence, long[] tags) {
    return new Label(Kind.LOG, false, fillBytes, lpn, nextLpn, 0, 0, logSequence, tags);
  }

  public static Label ofTable(int lpn, int fillBytes, long[] tags) {
    return new Label(Kind.TABLE, false, fillBytes, lpn, 0, 0, 0, 0, tags);
  }

  /** This label as it is programmed. */
  public Label stamped(boolean isCopy, long newGeneration, long newSequence) {
    return new Label(
        kind, isCopy, fillBytes, lpn, nextLpn, newGeneration, newSequence, logSequence, tags);
  }

  /**
   * This label as it is programmed at a {@link PageIdentity#place}. The place is stored beside the
   * program's sequence number, since version 1.0 copies the field unchanged when it moves a page.
   */
  public Label placed(int place) {
    long field =
        kind == Kind.LOG ? logSequence : sequence << Integer.SIZE | Integer.toUnsignedLong(place);
    return new Label(kind, moved, fillBytes, lpn, nextLpn, generation, sequence, field, tags);
  }

  /** The page's {@link PageIdentity}. */
  public long identity() {
    return identity(kind == Kind.LOG, lpn, sequence, logSequence);
  }

  /** The identity in an encoded label, which has not been verified. */
  static long identity(byte[] source, int at) {
    return identity(
        source[at + KIND] == Kind.LOG.ordinal() + 1,
        Bytes.getInt(source, at + LPN),
        Bytes.getLong(source, at + SEQUENCE),
        Bytes.getLong(source, at + LOG_SEQUENCE));
  }

  private static long identity(boolean ofLog, int lpn, long sequence, long field) {
    boolean hasVersion = ofLog || (int) (field >>> Integer.SIZE) == (int) sequence;
    return PageIdentity.of(lpn, hasVersion ? (int) field : 0);
  }

  static int bytes(int sectors) {
    return TAGS + sectors * Long.BYTES + Integer.BYTES;
  }

  void encode(byte[] target, int at, int sectors) {
    target[at + KIND] = (byte) (kind.ordinal() + 1);
    target[at + MOVED] = (byte) (moved ? 1 : 0);
    Bytes.putShort(target, at + FILL, fillBytes);
    Bytes.putInt(target, at + LPN, lpn);
    Bytes.putInt(target, at + NEXT_LPN, nextLpn);
    Bytes.putLong(target, at + GENERATION, generation);
    Bytes.putLong(target, at + SEQUENCE, sequence);
    Bytes.putLong(target, at + LOG_SEQUENCE, logSequence);
    for (int sector = 0; sector < sectors; sector++) {
      Bytes.putLong(target, at + TAGS + sector * Long.BYTES, tags[sector]);
    }
    Bytes.seal(target, at, bytes(sectors));
  }

  static @Nullable Label decode(byte[] source, int at, int sectors) {
    int kind = source[at + KIND] - 1;
    if (kind < 0 || kind >= Kind.values().length || !Bytes.isSealed(source, at, bytes(sectors))) {
      return null;
    }
    long[] tags = new long[sectors];
    for (int sector = 0; sector < sectors; sector++) {
      tags[sector] = Bytes.getLong(source, at + TAGS + sector * Long.BYTES);
    }
    return new Label(
        Kind.values()[kind],
        source[at + MOVED] != 0,
        Bytes.getShort(source, at + FILL),
        Bytes.getInt(source, at + LPN),
        Bytes.getInt(source, at + NEXT_LPN),
        Bytes.getLong(source, at + GENERATION),
        Bytes.getLong(source, at + SEQUENCE),
        Bytes.getLong(source, at + LOG_SEQUENCE),
        tags);
  }
}
