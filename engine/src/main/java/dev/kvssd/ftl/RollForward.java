package dev.kvssd.ftl;

import dev.kvssd.image.BlockTable;
import dev.kvssd.image.BlockTable.State;
import dev.kvssd.image.Geometry;
import dev.kvssd.image.Image;
import dev.kvssd.image.MapEntry;
import dev.kvssd.image.ProtectedBuffer;
import dev.kvssd.image.ProtectedBuffer.Field;
import dev.kvssd.image.page.Label;
import dev.kvssd.meter.Counter;
import dev.kvssd.meter.Meter;
import dev.kvssd.nand.Nand;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Brings the FTL from its checkpoint to the end of the log.
 *
 * <p>It finds the log's later pages by their spare areas and takes them in sequence, from NAND or
 * else from the protected buffer, until one is not whole. Whatever else was programmed since the
 * checkpoint is dropped: nothing that the checkpoint points at has been erased, so nothing is lost.
 *
 * <p>Recovery neither programs nor erases, and its writes only repeat or forget what the image
 * already says. So it can be cut anywhere, and needs no free block.
 */
final class RollForward {
  private final Meter meter;
  private final BlockPool pool;
  private final BlockAllocator allocator;
  private final PageWriter writer;
  private final Nand nand;
  private final Log log;
  private final OpenPage open;
  private final Geometry geometry;
  private final BlockTable blocks;
  private final ProtectedBuffer buffer;
  private final long generation;
  private final long syncedSequence;
  private final Map<Long, Integer> ppnBySequence = new HashMap<>();
  private final List<Integer> openedSince = new ArrayList<>();
  private long pagesScanned;
  private long pagesKept;
  private long pagesRestored;
  private long lastSequenceFound;
  private boolean searchedEverywhere;
  private boolean slotInUse;
  private boolean slotNeedsReopening;
  private @Nullable String damage;

  RollForward(
      Image image,
      Nand nand,
      Meter meter,
      Log log,
      BlockPool pool,
      BlockAllocator allocator,
      PageWriter writer) {
    this.nand = nand;
    this.meter = meter;
    this.log = log;
    this.pool = pool;
    this.allocator = allocator;
    this.writer = writer;
    this.open = log.openPage();
    this.geometry = image.geometry();
    this.blocks = new BlockTable(image.checkpoints());
    this.buffer = image.buffer();
    this.generation = image.checkpoints().generation();
    this.syncedSequence = Math.max(buffer.syncedSequence(), log.sequence());
  }

  Recovery run() {
    // If the write that ended a clean shutdown was lost, the slot shows that the log went on.
    boolean clean =
        buffer.cleanGeneration() == generation
            && field(Field.SEQUENCE) <= log.sequence()
            && field(Field.PROGRAMMED_TO) <= 0;
    if (!clean) {
      scanSpareAreas();
      byte[] rawPage = nand.newRawPage();
      while (takeWholePage(rawPage) || takeFromBuffer() || takeDamagedPage() || passLostPage()) {
        pagesKept++;
      }
      for (int block : openedSince) {
        if (blocks.validSectors(block) == 0) {
          pool.markEmptied(block);
        }
      }
    }
    loadOpenPage();
    return new Recovery(clean, pagesScanned, pagesKept, pagesRestored, damage);
  }

  /** Makes the buffer agree with what was recovered, so that the log can grow again. */
  void reconcileBuffer(boolean clean) {
    if (!clean || !slotInUse) {
      // Restored pages must be on disk before the slots that they came from are reused.
      log.flushAll();
      for (int slot = 0; slot < geometry.bufferSlots(); slot++) {
        long held = buffer.get(slot, Field.SEQUENCE);
        if (held > log.sequence() || held == ProtectedBuffer.DAMAGED) {
          buffer.vacate(slot);
        }
      }
    }
    if (!slotInUse) {
      open.claimSlot(log.sequence());
    }
    if (!clean || slotNeedsReopening) {
      open.reopenSlot();
    }
    if (clean && (slotNeedsReopening || open.mayHaveLostSyncedMark())) {
      // No checkpoint follows, and the next crash must not fall back on a mark that is out of date.
      log.sync();
    }
  }

  private void scanSpareAreas() {
    for (int block = 0; block < pool.scanLimit(); block++) {
      State state = blocks.state(block);
      if (state == State.OPEN) {
        scanBlock(block);
      } else if (wasOpened(block, state)) {
        adoptBlock(block);
        scanBlock(block);
      }
    }
    allocator.closeLanes();
  }

  /** A free block still holds old pages, but only new ones carry the checkpoint's generation. */
  private boolean wasOpened(int block, State state) {
    int first = geometry.firstPpnOf(block);
    return (state == State.ERASED && !nand.isErased(first))
        || (state == State.FREE && newLabel(first) != null);
  }

  private void adoptBlock(int block) {
    pool.recoverOpened(block);
    openedSince.add(block);
  }

  private void scanBlock(int block) {
    int first = geometry.firstPpnOf(block);
    for (int page = blocks.programmed(block); page < geometry.pagesPerBlock(); page++) {
      Label label = nand.label(first + page);
      if (label == null && nand.isErased(first + page)) {
        return;
      }
      // An older page has been erased but not yet wiped. It is garbage until the next erase.
      blocks.setProgrammed(block, page + 1);
      if (label == null || label.generation() == generation) {
        pagesScanned++;
        meter.count(Counter.NAND_PROGRAMS);
      }
      if (label != null && label.generation() == generation) {
        note(first + page, label);
        meter.count(PageWriter.counterOf(label));
      }
    }
  }

  private @Nullable Label newLabel(int ppn) {
    Label label = nand.label(ppn);
    return label != null && label.generation() == generation ? label : null;
  }

  private boolean takeWholePage(byte[] rawPage) {
    Integer ppn = ppnBySequence.get(log.sequence());
    if (ppn == null || nand.readRaw(ppn, rawPage) != 0 || !take(ppn)) {
      return false;
    }
    // The host may have lost part of the spare area, and with it the means to correct a bit.
    nand.restoreIfFlawed(ppn, rawPage, Objects.requireNonNull(newLabel(ppn)));
    return true;
  }

  /** A page that is known to have been on disk is damaged, not torn. The store sorts that out. */
  private boolean takeDamagedPage() {
    Integer ppn = ppnBySequence.get(log.sequence());
    boolean wasOnDisk =
        log.sequence() < syncedSequence
            || (log.sequence() == syncedSequence && !slotHoldsOpenPage());
    return ppn != null && wasOnDisk && take(ppn);
  }

  /**
   * A synced page that is nowhere to be found leaves a hole. The device will not open with one, but
   * a repair can salvage what follows it.
   */
  private boolean passLostPage() {
    long sequence = log.sequence();
    if (sequence >= syncedSequence) {
      return false;
    }
    if (!searchedEverywhere) {
      searchEverywhere();
      return true;
    }
    long newestInBuffer = buffer.get(buffer.slotOf(syncedSequence), Field.SEQUENCE);
    if (newestInBuffer < syncedSequence && lastSequenceFound <= sequence) {
      return false;
    }
    lose("it is missing");
    log.advance(MapEntry.NONE, 0);
    return true;
  }

  /** The first scan stops at an erased page, and damage can look like one. */
  private void searchEverywhere() {
    searchedEverywhere = true;
    for (int block = 0; block < pool.scanLimit(); block++) {
      for (int page = 0; page < geometry.pagesPerBlock(); page++) {
        Label label = newLabel(geometry.firstPpnOf(block) + page);
        if (label != null) {
          note(geometry.firstPpnOf(block) + page, label);
          claim(geometry.firstPpnOf(block) + page);
        }
      }
    }
  }

  private void note(int ppn, Label label) {
    writer.advanceSequenceTo(label.sequence());
    if (label.kind() == Label.Kind.LOG && !label.moved()) {
      ppnBySequence.put(label.logSequence(), ppn);
      lastSequenceFound = Math.max(lastSequenceFound, label.logSequence());
    }
  }

  /** Accounts for a programmed page that the scan may not have reached. */
  private void claim(int ppn) {
    int block = geometry.blockOf(ppn);
    if (blocks.state(block) == State.ERASED || blocks.state(block) == State.FREE) {
      adoptBlock(block);
    }
    int pagesUsed = ppn - geometry.firstPpnOf(block) + 1;
    blocks.setProgrammed(block, Math.max(blocks.programmed(block), pagesUsed));
  }

  private boolean take(int ppn) {
    Label label = newLabel(ppn);
    if (label == null || label.lpn() != log.openLpn()) {
      return false;
    }
    log.advance(ppn, label.fillBytes());
    return true;
  }

  private boolean takeFromBuffer() {
    long ppn = field(Field.PROGRAMMED_TO) - 1;
    if (!slotHoldsOpenPage()
        || ppn < 0
        || ppn >= geometry.pages()
        || !open.load(log.sequence(), field(Field.WRITTEN))) {
      return false;
    }
    long programSequence = field(Field.PROGRAM_SEQUENCE);
    writer.advanceSequenceTo(programSequence);
    if (nand.isErased((int) ppn)
        || (nand.label((int) ppn) != null && newLabel((int) ppn) == null)) {
      // The scan has counted whatever else may lie there.
      meter.count(Counter.NAND_PROGRAMS);
      meter.count(Counter.LOG_PAGES);
    }
    nand.restore(
        (int) ppn, open.padded(), log.openLabel().stamped(false, generation, programSequence));
    claim((int) ppn);
    log.advance((int) ppn, open.fillBytes());
    pagesRestored++;
    return true;
  }

  /** Loads as much of the last page as its marks vouch for, and says what is missing. */
  private void loadOpenPage() {
    long sequence = log.sequence();
    long written = field(Field.WRITTEN);
    long synced = field(Field.SYNCED);
    boolean bytesDamaged = false;
    slotInUse = slotHoldsOpenPage();
    if (!slotInUse) {
      open.reset(sequence);
      if (sequence <= syncedSequence || field(Field.SEQUENCE) == ProtectedBuffer.DAMAGED) {
        lose("its slot in the protected buffer does not hold it");
      }
    } else if (!open.load(sequence, written)) {
      // Either the host lost power under unsynced bytes, or synced ones are damaged.
      slotNeedsReopening = true;
      bytesDamaged = !open.load(sequence, synced);
      boolean allSynced = buffer.cleanGeneration() == generation;
      if ((written == ProtectedBuffer.DAMAGED && !allSynced) || synced == ProtectedBuffer.DAMAGED) {
        lose("its marks in the protected buffer are damaged");
      } else if (bytesDamaged && written != synced) {
        lose("it is damaged, and its latest writes cannot be told from torn ones");
      }
    }
    if (sequence < syncedSequence || open.fillBytes() < log.checkpointedBytesOfOpenPage()) {
      lose("it is damaged or missing");
    }
    if (open.fillBytes() < log.checkpointedBytesOfOpenPage() && field(Field.SEQUENCE) <= sequence) {
      // The checkpoint knows of this much, and each record in it has checksums of its own.
      open.load(sequence, ProtectedBuffer.mark(log.checkpointedBytesOfOpenPage(), 0));
      slotNeedsReopening = true;
      bytesDamaged = true;
    }
    log.resume(bytesDamaged, slotInUse && written == synced && sequence == buffer.syncedSequence());
  }

  private void lose(String why) {
    if (damage == null) {
      damage = "page " + log.sequence() + " of the log cannot be read: " + why;
    }
  }

  private boolean slotHoldsOpenPage() {
    return field(Field.SEQUENCE) == log.sequence();
  }

  private long field(Field field) {
    return buffer.get(buffer.slotOf(log.sequence()), field);
  }
}
