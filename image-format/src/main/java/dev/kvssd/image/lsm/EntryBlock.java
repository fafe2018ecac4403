package dev.kvssd.image.lsm;

import dev.kvssd.image.codec.Bytes;
import dev.kvssd.image.codec.Encoder;

/**
 * A run of a table's entries, in key order.
 *
 * <pre>
 *   u16 count, then for each entry:
 *     u8   how many bytes the key shares with the one before it
 *     u16  length of the rest of the key, times 4, plus the Pointer.Kind
 *          the rest of the key
 *     u32 lpn, u16 offset, u32 length of the record     (only if the kind has an address)
 *   then zeros
 * </pre>
 */
public final class EntryBlock {
  public static final int BYTES = 1024;

  private static final int COUNT_BYTES = 2;
  private static final int HEAD_BYTES = 3;
  private static final int MAX_SHARED = 255;
  private static final int KIND_BITS = 2;
  private static final int KIND_MASK = (1 << KIND_BITS) - 1;
  private static final int OFFSET = 4;
  private static final int LENGTH = 6;
  private static final int ADDRESS_BYTES = 10;

  /** What an entry takes beside its key, at most. */
  public static final int ENTRY_OVERHEAD_BYTES = HEAD_BYTES + ADDRESS_BYTES;

  private EntryBlock() {}

  /** Whether a {@link Reader} can step through the block in this array without leaving it. */
  public static boolean isWellFormed(byte[] block) {
    Reader reader = new Reader();
    reader.open(block, 0);
    while (reader.left > 0 && reader.position + HEAD_BYTES <= BYTES) {
      int shared = block[reader.position] & 0xFF;
      if (shared + reader.step() > TreeKey.MAX_BYTES) {
        return false;
      }
    }
    return reader.left == 0 && reader.position <= BYTES;
  }

  /** The kinds at odd positions have an address. A search is quicker for not asking the enum. */
  private static int addressBytes(int restAndKind) {
    return (restAndKind & 1) * ADDRESS_BYTES;
  }

  /** Fills one block after another. */
  public static final class Writer {
    private final byte[] block = new byte[BYTES];
    private int end = COUNT_BYTES;
    private int count;

    public boolean isEmpty() {
      return count == 0;
    }

    /**
     * Adds an entry if it fits, as it always does in an empty block.
     *
     * @param common how many bytes the key has in common with the one before it
     */
    public boolean add(byte[] key, int keyLength, int common, long pointer, int recordBytes) {
      int shared = isEmpty() ? 0 : Math.min(common, MAX_SHARED);
      int rest = keyLength - shared;
      Pointer.Kind kind = Pointer.kind(pointer);
      if (end + HEAD_BYTES + rest + (kind.hasAddress() ? ADDRESS_BYTES : 0) > BYTES) {
        return false;
      }
      block[end] = (byte) shared;
      Bytes.putShort(block, end + 1, rest << KIND_BITS | kind.ordinal());
      System.arraycopy(key, shared, block, end + HEAD_BYTES, rest);
      end += HEAD_BYTES + rest;
      if (kind.hasAddress()) {
        Bytes.putInt(block, end, Pointer.lpn(pointer));
        Bytes.putShort(block, end + OFFSET, Pointer.offset(pointer));
        Bytes.putInt(block, end + LENGTH, recordBytes);
        end += ADDRESS_BYTES;
      }
      count++;
      return true;
    }

    /** Appends the block and starts the next. */
    public void finish(Encoder table) {
      Bytes.putShort(block, 0, count);
      table.raw(block, 0, end).padTo(BYTES);
      end = COUNT_BYTES;
      count = 0;
    }
  }

  /** Steps through a block whose sectors have passed their checksums. */
  public static final class Reader {
    private final byte[] key = new byte[TreeKey.MAX_BYTES];
    private byte[] bytes = key;
    private int position;
    private int left;
    private int keyLength;
    private int addressAt;
    private int kindPosition;

    /** The first entry that is not below the key of the last search. */
    private int searchedTo;

    /** How many bytes that key shares with the entry before. */
    private int matchedBefore;

    /** Moves to before the first entry of the block that starts at the offset. */
    public void open(byte[] source, int offset) {
      bytes = source;
      left = Bytes.getShort(source, offset);
      position = offset + COUNT_BYTES;
      searchedTo = position;
      matchedBefore = 0;
    }

    public boolean next() {
      if (left == 0) {
        return false;
      }
      int shared = bytes[position] & 0xFF;
      int rest = step();
      System.arraycopy(bytes, addressAt - rest, key, shared, rest);
      keyLength = shared + rest;
      return true;
    }

    /**
     * Moves from the start of the block to the entry with exactly this key, without rebuilding the
     * keys on the way. Afterwards only the pointer and the length are valid.
     */
    public boolean find(byte[] wanted) {
      return findNext(wanted, 0);
    }

    /**
     * Like {@link #find}, but goes on from where the last search stopped.
     *
     * @param common how many bytes the key shares with that of the last search, which was smaller
     */
    public boolean findNext(byte[] wanted, int common) {
      byte[] block = bytes;
      int matched = Math.min(common, matchedBefore);
      int start = searchedTo;
      int entries = left;
      boolean found = false;
      for (; entries > 0; entries--) {
        int shared = block[start] & 0xFF;
        int restAndKind = Bytes.getShort(block, start + 1);
        int keyEnd = start + HEAD_BYTES + (restAndKind >>> KIND_BITS);
        // A key that shares more with its predecessor than the wanted one does is still too small.
        if (shared <= matched) {
          int at = start + HEAD_BYTES;
          int same = shared;
          while (at < keyEnd && same < wanted.length && block[at] == wanted[same]) {
            at++;
            same++;
          }
          if (same == wanted.length
              || (at < keyEnd && (block[at] & 0xFF) > (wanted[same] & 0xFF))) {
            found = at == keyEnd;
            position = start;
            step();
            break;
          }
          matched = same;
        }
        start = keyEnd + addressBytes(restAndKind);
      }
      searchedTo = start;
      matchedBefore = matched;
      left = entries;
      return found;
    }

    /** The current key, in an array that the next step overwrites. */
    public byte[] key() {
      return key;
    }

    public int keyLength() {
      return keyLength;
    }

    public long pointer() {
      Pointer.Kind kind = Pointer.kindAt(kindPosition);
      return kind.hasAddress()
          ? Pointer.of(
              kind, Bytes.getInt(bytes, addressAt), Bytes.getShort(bytes, addressAt + OFFSET))
          : Pointer.of(kind, 0, 0);
    }

    public int recordBytes() {
      return position > addressAt ? Bytes.getInt(bytes, addressAt + LENGTH) : 0;
    }

    /** Passes over one entry, and returns the length of the rest of its key. */
    private int step() {
      int restAndKind = Bytes.getShort(bytes, position + 1);
      int rest = restAndKind >>> KIND_BITS;
      kindPosition = restAndKind & KIND_MASK;
      addressAt = position + HEAD_BYTES + rest;
      position = addressAt + addressBytes(restAndKind);
      left--;
      return rest;
    }
  }
}
