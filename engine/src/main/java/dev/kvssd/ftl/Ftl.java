package dev.kvssd.ftl;

import dev.kvssd.image.Feature;
import dev.kvssd.image.Geometry;
import dev.kvssd.image.MapEntry;
import dev.kvssd.image.lsm.TableReader;
import dev.kvssd.policy.Block;
import java.util.random.RandomGenerator;

/**
 * The flash translation layer, as a store sees it: logical pages that can be read, written once and
 * given back.
 *
 * <ol>
 *   <li>A checkpoint holds the map, the block table and the store's root as of one instant. It may
 *       be taken during any write, so the store's root must be consistent whenever it calls down.
 *   <li>Nothing that the newest checkpoint points at is erased, and no address in it is reused.
 *   <li>After a power cut the device is that checkpoint plus the committed part of the {@link Log}.
 *   <li>After the host loses power, that part is some prefix which holds everything synced.
 *   <li>A store that keeps no more than {@link #limitPages} in use can always write another page.
 * </ol>
 *
 * <p>A table page is unowned until the store adopts it into its root. Recovery trims unowned pages,
 * so a flush or compaction that was cut short leaks nothing.
 */
public interface Ftl extends TableReader.Pages {
  /**
   * Emptying a page or a block with more live data than this copies over four times what it frees.
   */
  double MOST_LIVE_SHARE_WORTH_COPYING = 0.8;

  Geometry geometry();

  /** Where the store appends its writes. */
  Log log();

  /** Keeps pages readable for the store's snapshots. */
  Pins pins();

  /** The store's root as the newest checkpoint has it; empty on a new image. */
  byte[] storeRoot();

  /** Says where later checkpoints get the store's root from. */
  void attach(RootOwner owner);

  /** Reads part of a logical page. */
  @Override
  void read(int lpn, int offset, byte[] target, int targetOffset, int length);

  /** Says that part of a logical page will soon be read, which saves only the host's time. */
  void expectRead(int lpn, int offset, int length);

  /** Where a logical page is; {@link MapEntry#NONE} if it is free, open, or no page at all. */
  int ppn(int lpn);

  /** Writes up to a page of bytes to a new, unowned table page, and returns its address. */
  int writeTablePage(byte[] source, int offset, int length);

  /** Says that the store's root now needs this page. */
  void adopt(int lpn);

  /**
   * Gives back a page that the store's root no longer needs. It is trimmed once no pin holds it.
   */
  void release(int lpn);

  /** How many logical pages are in use. */
  int usedPages();

  /** How many have been trimmed since the checkpoint. A power cut may bring them back. */
  int trimmedPages();

  /** The most pages that the store may keep in use: the capacity and the working space. */
  long limitPages();

  /** Puts the store's root, and every trim so far, on the host's disk. */
  void persist();

  /** Says that so much of a memtable was flushed, which a power-on would have to rebuild. */
  void noteFlushed(long memtableBytes);

  /** Marks the image, durably, as one that a program must not read without knowing a feature. */
  void require(Feature feature);

  /** Chance for one decision of a policy. The same history gives the same numbers. */
  RandomGenerator random();

  /**
   * The erase block of a mapped page, as a policy sees it. Pages yet to be written count as valid.
   */
  Block blockOf(int lpn);

  /**
   * Lets {@link #limitPages} take in the over-provisioning, for a store that trims whole blocks. GC
   * can still always make progress, but would be slow if it had to copy.
   */
  void fillOverProvisioning(boolean wanted);

  /** Whether GC would start before so many more pages have been written. */
  boolean isWithinPagesOfGc(long pages);

  /**
   * Takes one step of GC on a block with at most this valid share, and returns false if there is
   * none.
   */
  boolean collectStep(double mostValidShare);

  /** Collects every block with garbage and at most this valid share. */
  void collectGarbage(double mostValidShare);

  /** How many bytes of the blocks that are no longer being written are not valid. */
  long garbageBytes();

  /**
   * Opens a stretch in which memory is not consistent. {@link #endChange} belongs in no {@code
   * finally}: if the stretch throws, the device must not write until it has recovered.
   */
  void beginChange();

  void endChange();

  /** Whether a command may write. Ask only between commands. */
  boolean canWrite();

  /** Refuses a command that would write, with the reason. Ask only between commands. */
  void requireWritable();

  /** Refuses any command once the power has been cut. */
  void requirePower();
}
