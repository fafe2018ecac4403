package dev.kvssd.nand;

import dev.kvssd.image.BlockTable;
import dev.kvssd.image.Image;
import java.util.Map;
import java.util.TreeMap;

/**
 * The erased pages whose old bytes are still in the file.
 *
 * <p>An erased page is zeros. But a block is usually erased just before it is filled again, and
 * writing the zeros first would double what the host's disk has to take. So they are written only
 * over the pages that are still erased when the power goes. If the process dies first, recovery
 * knows the old pages by the generation in their labels.
 */
final class UnwipedPages {
  private final Image image;
  private final BlockTable blocks;
  private final byte[] zeros;

  /** For each block that has such pages, the page after the last of them. */
  private final Map<Integer, Integer> ends = new TreeMap<>();

  UnwipedPages(Image image) {
    this.image = image;
    this.blocks = new BlockTable(image.checkpoints());
    this.zeros = new byte[image.geometry().rawPageBytes()];
  }

  /** Call it before the block's count of programmed pages is reset. */
  void erased(int block) {
    ends.merge(block, blocks.programmed(block), Math::max);
  }

  /** Forgets a block whose old pages have all been programmed again. */
  void programmed(int block, int pages) {
    if (!ends.isEmpty()) {
      ends.remove(block, pages);
    }
  }

  /** Whether a page is erased, whatever the file has in its place. */
  boolean contains(int ppn) {
    int block = image.geometry().blockOf(ppn);
    return ends.containsKey(block)
        && ppn - image.geometry().firstPpnOf(block) >= blocks.programmed(block);
  }

  /** Writes all the zeros that are owed, and returns whether there were any. */
  boolean wipeAll() {
    boolean owed = !ends.isEmpty();
    for (Map.Entry<Integer, Integer> block : ends.entrySet()) {
      zero(block.getKey(), blocks.programmed(block.getKey()), block.getValue());
    }
    ends.clear();
    return owed;
  }

  /** Writes zeros over some pages of a block. */
  void zero(int block, int fromPage, int toPage) {
    int first = image.geometry().firstPpnOf(block);
    for (int page = fromPage; page < toPage; page++) {
      image.medium().write(image.layout().pagePosition(first + page), zeros, 0, zeros.length);
    }
  }
}
