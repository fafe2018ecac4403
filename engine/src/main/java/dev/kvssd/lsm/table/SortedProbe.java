package dev.kvssd.lsm.table;

import dev.kvssd.image.lsm.BloomFilter;
import dev.kvssd.image.lsm.EntryBlock;
import dev.kvssd.image.lsm.TableDescriptor;
import dev.kvssd.image.lsm.TableFooter;
import dev.kvssd.image.lsm.TreeKey;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Looks up keys that come in rising order, in one run. It keeps the filter and the block that it is
 * at, so that each is read at most once.
 */
public final class SortedProbe {
  private static final int NO_BLOCK = -1;

  private final Tables tables;
  private final Iterator<TableDescriptor> run;
  private final byte[] block = new byte[EntryBlock.BYTES];
  private final EntryBlock.Reader reader = new EntryBlock.Reader();
  private final byte[] lastKey = new byte[TreeKey.MAX_BYTES];
  private @Nullable TableDescriptor table;
  private byte @Nullable [] filter;
  private byte @Nullable [] nextFence;
  private int lastLength;
  private boolean filterLoaded;
  private int position = NO_BLOCK;

  public SortedProbe(Tables tables, List<TableDescriptor> run) {
    this.tables = tables;
    this.run = run.iterator();
    this.table = this.run.hasNext() ? this.run.next() : null;
  }

  /** Returns whether the run has a key, which must be above the one before it. */
  public boolean find(byte[] key, long hash) {
    while (table != null && TreeKey.compare(key, table.largest()) > 0) {
      table = run.hasNext() ? run.next() : null;
      filterLoaded = false;
      position = NO_BLOCK;
    }
    if (table == null || (!filterLoaded && TreeKey.compare(key, table.smallest()) < 0)) {
      return false;
    }
    if (!filterLoaded) {
      filter = tables.filter(table);
      filterLoaded = true;
    }
    if (filter != null && !BloomFilter.mayContain(filter, hash)) {
      return false;
    }
    if (position == NO_BLOCK || (nextFence != null && TreeKey.compare(key, nextFence) >= 0)) {
      openBlockFor(table, key);
    }
    int common = Arrays.mismatch(key, 0, key.length, lastKey, 0, lastLength);
    System.arraycopy(key, common, lastKey, common, key.length - common);
    lastLength = key.length;
    return reader.findNext(key, common);
  }

  /** The pointer of the entry that was found. */
  public long pointer() {
    return reader.pointer();
  }

  public int recordBytes() {
    return reader.recordBytes();
  }

  /** See {@link EntryCursor#asOf}. */
  public long asOf() {
    return Objects.requireNonNull(table).asOf();
  }

  private void openBlockFor(TableDescriptor current, byte[] key) {
    TableFooter footer = tables.footer(current);
    int wanted = footer.blockFor(key);
    position = NO_BLOCK;
    tables.openBlock(current, wanted, block, reader);
    position = wanted;
    nextFence = wanted + 1 < current.blocks() ? footer.fence(wanted + 1) : null;
  }
}
