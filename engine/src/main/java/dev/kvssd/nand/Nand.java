package dev.kvssd.nand;

import dev.kvssd.error.CorruptionException;
import dev.kvssd.error.HostFailureException;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.error.PowerCutException;
import dev.kvssd.image.BlockTable;
import dev.kvssd.image.Geometry;
import dev.kvssd.image.Image;
import dev.kvssd.image.Layout;
import dev.kvssd.image.codec.Bytes;
import dev.kvssd.image.file.Medium;
import dev.kvssd.image.page.Label;
import dev.kvssd.image.page.PageIdentity;
import dev.kvssd.image.page.SpareArea;
import dev.kvssd.meter.Counter;
import dev.kvssd.meter.Meter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The NAND array.
 *
 * <ul>
 *   <li>A block's pages are programmed once each, in order, between erases. Breaking that rule is a
 *       bug in the caller.
 *   <li>A program or erase that returns false has changed nothing, and its block is finished.
 *   <li>A read returns what was programmed, or throws {@link CorruptionException}.
 *   <li>A power cut tears the operation under way, and everything afterwards throws.
 * </ul>
 *
 * <p>A raw page is an array that holds a page's data followed by its spare area.
 */
public final class Nand implements NandView {
  /** For {@link #cutPowerAfter}. */
  public static final long NEVER = -1;

  private static final int SECTOR_BYTES = Geometry.SECTOR_BYTES;

  private final Medium medium;
  private final Layout layout;
  private final Geometry geometry;
  private final BlockTable blocks;
  private final SpareArea spare;
  private final Ecc ecc;
  private final SequentialReads sequential;
  private final Meter meter;
  private final int enduranceErases;
  private final byte[] register;
  private final UnwipedPages unwiped;
  private final Set<Integer> corrected = new TreeSet<>();
  private long operationsUntilCut = NEVER;
  private boolean powered = true;

  public Nand(Image image, Meter meter, int enduranceErases) {
    this.medium = image.medium();
    this.layout = image.layout();
    this.geometry = image.geometry();
    this.blocks = new BlockTable(image.checkpoints());
    this.spare = new SpareArea(geometry);
    this.ecc = new Ecc(spare);
    this.sequential = new SequentialReads(image, spare);
    this.meter = meter;
    this.enduranceErases = enduranceErases;
    this.register = newRawPage();
    this.unwiped = new UnwipedPages(image);
  }

  @Override
  public byte[] newRawPage() {
    return new byte[geometry.rawPageBytes()];
  }

  /** Computes the checksums of a raw page's data, as {@link #program} expects to find them. */
  public void protect(byte[] rawPage) {
    spare.protect(rawPage);
  }

  public boolean program(int ppn, byte[] rawPage, Label label) {
    int block = geometry.blockOf(ppn);
    int page = ppn - geometry.firstPpnOf(block);
    if (page != blocks.programmed(block)) {
      throw new IllegalStateException(
          "page " + page + " of block " + block + " is not the next to be programmed");
    }
    spare.setLabel(rawPage, label.placed(PageIdentity.place(ppn, blocks.openedAt(block))));
    if (cutNow()) {
      tearProgram(ppn, rawPage);
      throw powerCut();
    }
    meter.clock().program(geometry.dieOf(block), rawPage.length);
    if (blocks.isDoomed(block)) {
      return false;
    }
    sequential.forget();
    // Only the log's pages matter before the next checkpoint, and the protected buffer has the
    // newest.
    medium.writeBehind(layout.pagePosition(ppn), rawPage, geometry.bufferSlots() - 1);
    blocks.setProgrammed(block, page + 1);
    unwiped.programmed(block, page + 1);
    meter.count(Counter.NAND_PROGRAMS);
    if (meter.trace().on()) {
      meter.trace().detail("NAND program: " + describe(ppn));
    }
    return true;
  }

  public boolean erase(int block) {
    sequential.forget();
    if (cutNow()) {
      unwiped.zero(block, 0, blocks.programmed(block) / 2);
      throw powerCut();
    }
    meter.clock().erase(geometry.dieOf(block));
    if (blocks.isDoomed(block) || blocks.erases(block) >= enduranceErases) {
      return false;
    }
    unwiped.erased(block);
    blocks.setProgrammed(block, 0);
    blocks.setErases(block, blocks.erases(block) + 1);
    meter.count(Counter.NAND_ERASES);
    if (meter.trace().on()) {
      meter.trace().detail("NAND erase: block " + block);
    }
    return true;
  }

  /**
   * Reads part of a page. Only the sectors that it lies in are transferred and verified.
   *
   * @param identity the {@link PageIdentity} that the page's label must have
   */
  public void read(
      int ppn, long identity, int offset, byte[] target, int targetOffset, int length) {
    int first = offset / SECTOR_BYTES;
    int end = (offset + length + SECTOR_BYTES - 1) / SECTOR_BYTES;
    charge(ppn, first, end);
    if (!sequential.serve(ppn, identity, offset, target, targetOffset, length)) {
      loadAndVerify(ppn, identity, first, end);
      System.arraycopy(register, offset, target, targetOffset, length);
    }
  }

  /**
   * Lets the host's processor start on a {@link #read} that is to come. The device does nothing.
   */
  public void expectRead(int ppn, int offset, int length) {
    int first = offset / SECTOR_BYTES;
    int end = (offset + length + SECTOR_BYTES - 1) / SECTOR_BYTES;
    long page = layout.pagePosition(ppn);
    medium.expectRead(page + geometry.pageBytes(), Label.IDENTITY_BYTES);
    medium.expectRead(page + spare.checkOffset(first), (end - first) * Integer.BYTES);
    medium.expectRead(page + (long) first * SECTOR_BYTES, (end - first) * SECTOR_BYTES);
  }

  /** Brings sectors into the register, corrected if need be. */
  private void loadAndVerify(int ppn, long identity, int first, int end) {
    // The label and the checksums come first, so that the host's processor fetches both places at
    // once.
    load(ppn, geometry.pageBytes(), geometry.pageBytes() + Label.IDENTITY_BYTES);
    load(ppn, spare.checkOffset(first), spare.checkOffset(end));
    load(ppn, first * SECTOR_BYTES, end * SECTOR_BYTES);
    if (!spare.claims(register, identity)) {
      load(ppn, geometry.pageBytes(), register.length);
      if (spare.isForeign(register, identity)) {
        throw new CorruptionException("NAND page " + ppn + " holds the data of another page");
      }
    }
    for (int sector = first; sector < end; sector++) {
      if (spare.syndrome(register, sector) != 0) {
        load(ppn, geometry.pageBytes(), register.length);
        if (!correct(ppn, register, sector)) {
          throw new CorruptionException(
              "sector " + sector + " of NAND page " + ppn + " is damaged beyond correction");
        }
      }
    }
  }

  @Override
  public int readRaw(int ppn, long identity, byte[] rawPage) {
    charge(ppn, 0, geometry.sectorsPerPage());
    peek(ppn, rawPage);
    if (!spare.claims(rawPage, identity) && spare.isForeign(rawPage, identity)) {
      Arrays.fill(rawPage, (byte) 0);
    }
    int damaged = 0;
    for (int sector = 0; sector < geometry.sectorsPerPage(); sector++) {
      if (spare.syndrome(rawPage, sector) != 0 && !correct(ppn, rawPage, sector)) {
        damaged |= 1 << sector;
      }
    }
    return damaged;
  }

  @Override
  public void peek(int ppn, byte[] rawPage) {
    if (isUnwiped(ppn)) {
      Arrays.fill(rawPage, (byte) 0);
    } else {
      medium.probe(layout.pagePosition(ppn), rawPage, 0, rawPage.length);
    }
  }

  @Override
  public @Nullable Label label(int ppn) {
    int start = geometry.pageBytes();
    medium.probe(layout.pagePosition(ppn) + start, register, start, geometry.spareBytes());
    return isUnwiped(ppn) ? null : spare.label(register);
  }

  @Override
  public boolean isUnwiped(int ppn) {
    return unwiped.contains(ppn);
  }

  @Override
  public boolean isErased(int ppn) {
    peek(ppn, register);
    return Bytes.isZero(register, 0, register.length);
  }

  /** Writes out again a page that the device did program, but whose bytes the host then lost. */
  public void restore(int ppn, byte[] rawPage, Label label) {
    spare.protect(rawPage);
    spare.setLabel(rawPage, label);
    write(layout.pagePosition(ppn), rawPage, 0, rawPage.length);
  }

  /** Given what {@link #readRaw} made of a page, restores it if the file has it less than whole. */
  public void restoreIfFlawed(int ppn, byte[] rawPage, Label label) {
    if (corrected.remove(ppn) || !spare.isFlawless(rawPage)) {
      restore(ppn, rawPage, label);
    }
  }

  /** The pages in which reads have corrected a bit. The FTL removes those that it has rewritten. */
  public Set<Integer> correctedPages() {
    return corrected;
  }

  /** Lets this many programs and erases complete, and tears the next. */
  public void cutPowerAfter(long operations) {
    operationsUntilCut = operations;
  }

  /** Cuts the power between operations, so that nothing is torn. */
  public void powerOff() {
    if (powered) {
      powered = false;
      try {
        wipeErasedPages();
      } catch (HostFailureException refused) {
        // The file is then as the death of the process would have left it, which recovery expects.
      }
    }
  }

  /** Makes every erased page zeros in the file, and returns whether that wrote anything. */
  public boolean wipeErasedPages() {
    return unwiped.wipeAll();
  }

  public boolean isPowered() {
    return powered;
  }

  public void requirePower() {
    if (!powered) {
      throw powerCut();
    }
  }

  /** Flips distinct bits, chosen by a fixed rule, among the given bytes of a page. */
  public void flipBits(int ppn, int offset, int length, int bits) {
    if (bits < 1 || bits > length * Byte.SIZE) {
      throw new InvalidInputException(
          "there are " + length * Byte.SIZE + " bits to flip there; ask for 1 to that many");
    }
    peek(ppn, register);
    // The bytes seed the choice, so flipping again does more damage instead of undoing the first.
    SplittableRandom random = new SplittableRandom(Bytes.crc32c(register, offset, length));
    BitSet flipped = new BitSet();
    while (flipped.cardinality() < bits) {
      flipped.set(random.nextInt(length * Byte.SIZE));
    }
    for (int bit = flipped.nextSetBit(0); bit >= 0; bit = flipped.nextSetBit(bit + 1)) {
      register[offset + bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
    }
    write(layout.pagePosition(ppn) + offset, register, offset, length);
    medium.sync();
  }

  private void charge(int ppn, int firstSector, int endSector) {
    requirePower();
    if (meter.trace().on()) {
      String sectors =
          endSector - firstSector == 1
              ? "sector " + firstSector
              : "sectors " + firstSector + "-" + (endSector - 1);
      meter.trace().detail("NAND read: " + describe(ppn) + ", " + sectors);
    }
    meter.count(Counter.NAND_READS);
    int die = geometry.dieOf(geometry.blockOf(ppn));
    meter.clock().read(die, (endSector - firstSector) * SECTOR_BYTES);
  }

  private void write(long position, byte[] source, int offset, int length) {
    sequential.forget();
    medium.write(position, source, offset, length);
  }

  private void load(int ppn, int from, int to) {
    medium.read(layout.pagePosition(ppn) + from, register, from, to - from);
  }

  private boolean correct(int ppn, byte[] rawPage, int sector) {
    if (!ecc.correct(rawPage, sector)) {
      return false;
    }
    corrected.add(ppn);
    meter.count(Counter.CORRECTED_BITS);
    if (meter.trace().on()) {
      meter.trace().detail("ECC: corrected a flipped bit in sector " + sector);
    }
    return true;
  }

  private boolean cutNow() {
    requirePower();
    if (operationsUntilCut != NEVER && operationsUntilCut-- == 0) {
      powerOff();
    }
    return !powered;
  }

  /** Leaves a run of the page's cells unprogrammed. Which run, the page's bytes decide. */
  private void tearProgram(int ppn, byte[] rawPage) {
    SplittableRandom random = new SplittableRandom(Bytes.crc32c(rawPage, 0, rawPage.length));
    int from = random.nextInt(geometry.pageBytes());
    int to = random.nextBoolean() ? rawPage.length : geometry.pageBytes();
    System.arraycopy(rawPage, 0, register, 0, register.length);
    Arrays.fill(register, from, to, (byte) 0);
    write(layout.pagePosition(ppn), register, 0, register.length);
  }

  private String describe(int ppn) {
    int block = geometry.blockOf(ppn);
    return "page "
        + ppn
        + " (channel "
        + geometry.channelOf(block)
        + ", way "
        + geometry.wayOf(block)
        + ", block "
        + block
        + ")";
  }

  private static PowerCutException powerCut() {
    return new PowerCutException("the power was cut; the device recovers when it is next opened");
  }
}
