package dev.kvssd.inspect.survey;

import dev.kvssd.error.CorruptionException;
import dev.kvssd.ftl.FtlView;
import dev.kvssd.image.Geometry;
import dev.kvssd.image.Image;
import dev.kvssd.image.MapEntry;
import dev.kvssd.image.codec.Bytes;
import dev.kvssd.image.page.SpareArea;
import dev.kvssd.inspect.FlashAddress;
import dev.kvssd.nand.Ecc;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Reads pages as the NAND array would, but uncounted and untimed. It lives for one survey. */
final class Flash {
  /** A map checks the pages that it shows only if they are no more than this. */
  private static final long CHECK_LIMIT_BYTES = 256 << 20;

  private static final int CACHED_PAGES = 251;

  private final Subject subject;
  private final Image image;
  private final Geometry geometry;
  private final SpareArea spare;
  private final Ecc ecc;
  private final @Nullable RawPage[] cache = new RawPage[CACHED_PAGES];

  Flash(Subject subject) {
    this.subject = subject;
    this.image = subject.image();
    this.geometry = image.geometry();
    this.spare = new SpareArea(geometry);
    this.ecc = new Ecc(spare);
  }

  Geometry geometry() {
    return geometry;
  }

  FtlView ftl() {
    return subject.requireFtl();
  }

  boolean canCheck(long pages) {
    return pages * geometry.pageBytes() <= CHECK_LIMIT_BYTES;
  }

  FlashAddress address(int ppn) {
    int block = geometry.blockOf(ppn);
    return new FlashAddress(
        ppn,
        geometry.channelOf(block),
        geometry.wayOf(block),
        block,
        ppn - geometry.firstPpnOf(block));
  }

  /** Where a logical page is; nothing if it is free or open, or the map is damaged there. */
  Optional<FlashAddress> locate(int lpn) {
    try {
      int ppn = subject.requireFtl().map().ppn(lpn);
      return ppn == MapEntry.NONE ? Optional.empty() : Optional.of(address(ppn));
    } catch (CorruptionException e) {
      return Optional.empty();
    }
  }

  OptionalInt ppnOf(int lpn) {
    return locate(lpn).stream().mapToInt(FlashAddress::ppn).findFirst();
  }

  RawPage page(int ppn) {
    RawPage page = cache[ppn % CACHED_PAGES];
    if (page == null || page.ppn() != ppn) {
      page = load(ppn);
      cache[ppn % CACHED_PAGES] = page;
    }
    return page;
  }

  /** Whether anything is written in a page's spare area, which is quicker to read than the page. */
  boolean isProgrammed(int ppn) {
    byte[] bytes = new byte[geometry.spareBytes()];
    fetch(ppn, geometry.pageBytes(), bytes);
    return !Bytes.isZero(bytes, 0, bytes.length);
  }

  /** Whether a logical page's place on the flash has been taken by another page. */
  boolean isForeign(RawPage page, int lpn) {
    return spare.isForeign(page.bytes(), ftl().map().identity(lpn, page.ppn()));
  }

  int storedCrc(RawPage page, int sector) {
    return Bytes.getInt(page.bytes(), spare.checkOffset(sector));
  }

  /** Reads part of a logical page, or throws {@link CorruptionException}. */
  byte[] read(int lpn, int offset, int length) {
    FtlView ftl = subject.requireFtl();
    if (lpn == ftl.log().openLpn()) {
      byte[] bytes = new byte[length];
      ftl.read(lpn, offset, bytes, 0, length);
      return bytes;
    }
    int ppn = ftl.map().ppn(lpn);
    if (ppn == MapEntry.NONE) {
      throw new CorruptionException("logical page " + lpn + " is not mapped");
    }
    RawPage page = page(ppn);
    if (isForeign(page, lpn)) {
      throw new CorruptionException("NAND page " + ppn + " holds the data of another page");
    }
    int sector = page.firstDamagedSector(offset, length);
    if (sector >= 0) {
      throw new CorruptionException(
          page.blank()
              ? "NAND page " + ppn + " is blank"
              : "sector " + sector + " of NAND page " + ppn + " is damaged beyond correction");
    }
    return Arrays.copyOfRange(page.bytes(), offset, offset + length);
  }

  /** Fills an array of zeros with part of a raw page. */
  private void fetch(int ppn, int offset, byte[] bytes) {
    FtlView ftl = subject.ftl();
    if (ftl == null || !ftl.nand().isUnwiped(ppn)) {
      image.medium().probe(image.layout().pagePosition(ppn) + offset, bytes, 0, bytes.length);
    }
  }

  private RawPage load(int ppn) {
    byte[] bytes = new byte[geometry.rawPageBytes()];
    fetch(ppn, 0, bytes);
    boolean blank = Bytes.isZero(bytes, 0, bytes.length);
    int corrected = 0;
    int damaged = 0;
    for (int sector = 0; sector < geometry.sectorsPerPage(); sector++) {
      if (blank) {
        damaged |= 1 << sector;
      } else if (spare.syndrome(bytes, sector) != 0) {
        boolean mended = ecc.correct(bytes, sector);
        corrected |= mended ? 1 << sector : 0;
        damaged |= mended ? 0 : 1 << sector;
      }
    }
    int soundLabels = 0;
    for (int copy = 0; copy < SpareArea.LABEL_COPIES; copy++) {
      soundLabels += spare.label(bytes, copy) != null ? 1 : 0;
    }
    return new RawPage(ppn, bytes, blank, corrected, damaged, spare.label(bytes), soundLabels);
  }
}
