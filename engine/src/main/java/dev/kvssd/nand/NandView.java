package dev.kvssd.nand;

import dev.kvssd.image.page.Label;
import dev.kvssd.image.page.PageIdentity;
import org.jspecify.annotations.Nullable;

/** The NAND array, for reading. A raw page is a page's data followed by its spare area. */
public interface NandView {
  byte[] newRawPage();

  /**
   * Reads a whole raw page, correcting what can be. A damaged sector keeps its failing checksums,
   * so a copy of the page is just as damaged. A page that is not the expected one reads as zeros,
   * with every sector damaged.
   *
   * @param identity a {@link PageIdentity}
   * @return a bit for each damaged sector
   */
  int readRaw(int ppn, long identity, byte[] rawPage);

  /** Reads a raw page, whichever it is. */
  default int readRaw(int ppn, byte[] rawPage) {
    return readRaw(ppn, PageIdentity.ANY, rawPage);
  }

  /** The raw page as it is in the file: not corrected, counted or timed. */
  void peek(int ppn, byte[] rawPage);

  /** A page's label, which a real FTL would have in DRAM; null if it has none that is sound. */
  @Nullable Label label(int ppn);

  boolean isErased(int ppn);

  /** Whether a page has been erased, although the file may still have its old bytes. */
  boolean isUnwiped(int ppn);
}
