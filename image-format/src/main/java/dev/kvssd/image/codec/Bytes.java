package dev.kvssd.image.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32C;

/** Little-endian fields, checksums and printable forms of byte arrays. */
public final class Bytes {
  private Bytes() {}

  public static int getShort(byte[] bytes, int offset) {
    return (bytes[offset] & 0xFF) | (bytes[offset + 1] & 0xFF) << 8;
  }

  public static void putShort(byte[] bytes, int offset, int value) {
    bytes[offset] = (byte) value;
    bytes[offset + 1] = (byte) (value >>> 8);
  }

  public static int getInt(byte[] bytes, int offset) {
    return getShort(bytes, offset) | getShort(bytes, offset + 2) << 16;
  }

  public static void putInt(byte[] bytes, int offset, int value) {
    putShort(bytes, offset, value);
    putShort(bytes, offset + 2, value >>> 16);
  }

  public static long getLong(byte[] bytes, int offset) {
    return (getInt(bytes, offset) & 0xFFFFFFFFL) | (long) getInt(bytes, offset + 4) << 32;
  }

  public static void putLong(byte[] bytes, int offset, long value) {
    putInt(bytes, offset, (int) value);
    putInt(bytes, offset + 4, (int) (value >>> 32));
  }

  public static int crc32c(byte[] bytes, int offset, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, offset, length);
    return (int) crc.getValue();
  }

  /** Ends a structure of the given length with the CRC32C of what comes before. */
  public static void seal(byte[] bytes, int offset, int length) {
    int covered = length - Integer.BYTES;
    putInt(bytes, offset + covered, crc32c(bytes, offset, covered));
  }

  /** Whether a structure still matches the checksum that {@link #seal} gave it. */
  public static boolean isSealed(byte[] bytes, int offset, int length) {
    int covered = length - Integer.BYTES;
    return getInt(bytes, offset + covered) == crc32c(bytes, offset, covered);
  }

  public static boolean isZero(byte[] bytes, int offset, int length) {
    // Bytes that start with a zero, and each equal the next, are all zeros.
    return length == 0
        || (bytes[offset] == 0
            && Arrays.equals(
                bytes, offset, offset + length - 1, bytes, offset + 1, offset + length));
  }

  /** A key for a message: quoted if it is text without control characters, else in hex. */
  public static String describe(byte[] key) {
    return spell(key, "'");
  }

  /** A key for a field of its own: as {@link #describe}, but without the quotes. */
  public static String spell(byte[] key) {
    return spell(key, "");
  }

  private static String spell(byte[] key, String quote) {
    String text = new String(key, UTF_8);
    boolean printable = Arrays.equals(text.getBytes(UTF_8), key);
    for (int i = 0; printable && i < text.length(); i++) {
      printable = !Character.isISOControl(text.charAt(i));
    }
    return printable ? quote + text + quote : "0x" + HexFormat.of().formatHex(key);
  }
}
