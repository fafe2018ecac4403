package dev.kvssd.inspect;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * Every place in which the store could have a key, in the order in which a get tries them. A get
 * ends at the first that has the key; this view goes on.
 *
 * @param namespace its namespace's name
 * @param key the key
 * @param stops the memtable, each table of L0 and each level below; none in the hash store
 * @param hashing the key's slots, in the hash store
 * @param damage what could not be read
 */
@SuppressWarnings("ArrayRecordComponent") // Keys and values are bytes throughout the API.
public record KeyView(
    String namespace,
    byte[] key,
    List<Stop> stops,
    Optional<Hashing> hashing,
    List<String> damage) {

  /** Returns whether any place has, or for all that can be read may have, a version of the key. */
  public boolean hasVersions() {
    return stops.stream().anyMatch(stop -> stop.finding().compareTo(Finding.VALUE) >= 0)
        || hashing.stream()
            .flatMap(slots -> slots.probes().stream())
            .anyMatch(probe -> probe.occupant().compareTo(Occupant.THIS_KEY) >= 0);
  }

  /** What one place has of a key. */
  public enum Finding {
    /** Nothing. */
    ABSENT,
    /** Nothing, going by key ranges alone. */
    OUT_OF_RANGE,
    /** Nothing, going by the Bloom filter. */
    FILTERED,
    /** Nothing, although the Bloom filter said that it might. */
    FALSE_POSITIVE,
    /** A value. */
    VALUE,
    /** A tombstone. */
    TOMBSTONE,
    /** The place cannot be read. */
    DAMAGED
  }

  /**
   * One place in the LSM store. The memtable is a stop for each version that it has.
   *
   * @param level empty for the memtable
   * @param table the table that was tried, if any
   * @param finding what is there
   * @param value if that is a value
   */
  public record Stop(
      OptionalInt level, OptionalLong table, Finding finding, Optional<Value> value) {}

  /**
   * How the hash store looks for a key.
   *
   * @param pool the ID that is hashed with the key
   * @param hash their 64-bit FNV-1a, in hex
   * @param slots how many the device has
   * @param probes all eight, from the key's home slot on
   */
  public record Hashing(int pool, String hash, long slots, List<Probe> probes) {}

  /** What is in a slot. */
  public enum Occupant {
    /** Nothing. */
    NONE,
    /** Another pair. */
    OTHER_KEY,
    /** The pair that is looked for. */
    THIS_KEY,
    /** It cannot be read, and may be that pair. */
    DAMAGED
  }

  /**
   * One slot that a key may be in.
   *
   * @param slot its number
   * @param address the sparse address that the key would have there
   * @param occupant what is there
   * @param pair whose it is, if its header can be read
   * @param value if it is this key's
   */
  public record Probe(
      long slot, long address, Occupant occupant, Optional<PairName> pair, Optional<Value> value) {}

  /**
   * One version of a key.
   *
   * @param recordBytes its length in the log, header included
   * @param valueBytes the value's length as the host gave it; empty if the record is damaged
   * @param compressed whether it is stored in LZ4
   * @param moved whether cleaning, and not the host, wrote it here
   * @param start the first 64 bytes of the value, less any that begin a UTF-8 character which the
   *     cut would split
   * @param pieces where the record is, page by page
   */
  public record Value(
      int recordBytes,
      OptionalInt valueBytes,
      boolean compressed,
      boolean moved,
      byte[] start,
      List<Piece> pieces) {}

  /**
   * The part of a record that is in one page.
   *
   * @param lpn the logical page
   * @param offset in that page
   * @param bytes how many
   * @param address the physical page; empty while the page is open, or if it is not mapped
   * @param damaged whether these bytes cannot be read
   */
  public record Piece(
      int lpn, int offset, int bytes, Optional<FlashAddress> address, boolean damaged) {}
}
