package dev.kvssd.ftl;

import dev.kvssd.image.Geometry;
import dev.kvssd.image.Image;
import dev.kvssd.image.LogPageTable;
import dev.kvssd.image.MapEntry;
import dev.kvssd.image.ProtectedBuffer;
import dev.kvssd.image.codec.Decoder;
import dev.kvssd.image.codec.Encoder;
import dev.kvssd.image.codec.Mismatch;
import dev.kvssd.image.page.Label;
import dev.kvssd.image.page.SpareArea;
import dev.kvssd.nand.Nand;
import java.util.Arrays;
import java.util.List;

/**
 * The one sequence of writes that outlives a power cut without a checkpoint.
 *
 * <p>Its pages have consecutive sequence numbers, whatever their logical addresses are. One is
 * always open, in the protected buffer. The pages from the replay point on are the log's tail: the
 * store reads them again at power-on, and must not trim them.
 */
public final class Log implements LogView {
  /** A place in the log: a page by its sequence number, and an offset in it. */
  public record Position(long sequence, int offset) {}

  private static final long FIRST_SEQUENCE = 1;

  private final Image image;
  private final Nand nand;
  private final PageMap map;
  private final Pins pins;
  private final GarbageCollector collector;
  private final PageWriter writer;
  private final WriteGuard guard;
  private final ProtectedBuffer buffer;
  private final Geometry geometry;
  private final LogPageTable pages;
  private final AddressSpace addresses;
  private final OpenPage open;
  private final LogSyncs syncs;

  private long sequence = FIRST_SEQUENCE;
  private int[] tail = new int[1];
  private int tailPages = 1;
  private int replayOffset;
  private long checkpointedSequence;
  private int checkpointedBytes;
  private boolean openPageDamaged;

  Log(
      Image image,
      Nand nand,
      PageMap map,
      Pins pins,
      GarbageCollector collector,
      PageWriter writer,
      WriteGuard guard) {
    this.image = image;
    this.nand = nand;
    this.map = map;
    this.pins = pins;
    this.collector = collector;
    this.writer = writer;
    this.guard = guard;
    this.buffer = image.buffer();
    this.geometry = image.geometry();
    this.pages = new LogPageTable(image.checkpoints());
    this.addresses = map.logPages();
    this.open = new OpenPage(image);
    this.syncs = new LogSyncs(image, open);
  }

  /** The table of closed pages, in which the LSM store keeps its counts. */
  public LogPageTable pages() {
    return pages;
  }

  @Override
  public int endLpn() {
    return addresses.endLpn();
  }

  @Override
  public int nextPage(int lpn) {
    return pages.next(lpn);
  }

  @Override
  public int fillBytes(int lpn) {
    return pages.fillBytes(lpn);
  }

  @Override
  public long age(int lpn) {
    return pages.age(lpn, sequence);
  }

  @Override
  public int liveBytes(int lpn) {
    return pages.liveBytes(lpn);
  }

  @Override
  public boolean hasHeldSince(int lpn, long since) {
    if (lpn == openLpn()) {
      return sequence <= since;
    }
    return isOwned(lpn) && (age(lpn) >= sequence - since || isOlderByItsLabel(lpn, since));
  }

  @Override
  public boolean isFollowed(int lpn) {
    int next = pages.next(lpn);
    return next == openLpn() ? age(lpn) == 1 : isOwned(next) && age(next) + 1 == age(lpn);
  }

  /**
   * Whether the store owns a page that it no longer has to replay. Only such a page can be freed.
   */
  public boolean hasLeftTail(int lpn) {
    return isOwned(lpn) && !isInTail(lpn);
  }

  /** How many pages the log has in use, with those that snapshots hold. */
  public int pagesInUse() {
    return addresses.inUse();
  }

  @Override
  public long sequence() {
    return sequence;
  }

  @Override
  public int openLpn() {
    return tail[tailPages - 1];
  }

  @Override
  public int openOffset() {
    return open.fillBytes();
  }

  public int roomBytes() {
    return geometry.pageBytes() - open.fillBytes();
  }

  /** Appends bytes, over as many pages as they need. They count only once they are committed. */
  public void append(byte[] source, int offset, int length) {
    for (int done = 0; done < length; ) {
      if (roomBytes() == 0) {
        closePage();
      }
      int step = Math.min(length - done, roomBytes());
      open.append(source, offset + done, step);
      done += step;
    }
  }

  /** Appends one sector, whose tag goes to the spare area. */
  public void appendSector(byte[] source, int offset, long tag) {
    if (roomBytes() == 0) {
      closePage();
    }
    open.tag(tag);
    open.append(source, offset, Geometry.SECTOR_BYTES);
  }

  /** Makes everything appended so far survive a power cut. */
  public void commit() {
    open.publish();
    syncs.committed();
  }

  /** Pads the open page, programs it, and opens the next. An empty page stays open. */
  public void closePage() {
    if (open.fillBytes() == 0) {
      return;
    }
    guard.beginChange();

    byte[] rawPage = open.padded();
    nand.protect(rawPage);
    int ppn;
    do {
      ppn = collector.nextPage(WriteStream.LOG);
    } while (!writer.program(WriteStream.LOG, ppn, rawPage, openLabel()));
    open.markProgrammed(ppn, writer.sequence());

    // A flush may fail, so it must not come between a page's opening and its getting a slot.
    syncs.beforeOpeningNextPage(sequence);
    advance(ppn, open.fillBytes());
    open.claimSlot(sequence);
    guard.endChange();
  }

  @Override
  public int tailPages() {
    return tailPages;
  }

  @Override
  public boolean isInTail(int lpn) {
    return lpn == openLpn() || pages.age(lpn, sequence) < tailPages;
  }

  @Override
  public int tailLpn(int index) {
    return tail[index];
  }

  /** Where in the tail's first page a replay starts. */
  public int replayOffset() {
    return replayOffset;
  }

  @Override
  public LogPage readTail(int index) {
    int lpn = tail[index];
    int from = index == 0 ? replayOffset : 0;
    long pageSequence = sequence - (tailPages - 1 - index);
    int counted = pageSequence < checkpointedSequence ? geometry.pageBytes() : 0;
    if (pageSequence == checkpointedSequence) {
      counted = checkpointedBytes;
    }
    if (lpn == openLpn()) {
      byte[] data = open.rawPage().clone();
      return new LogPage(
          lpn,
          data,
          from,
          open.fillBytes(),
          openPageDamaged,
          open.mismatches(),
          counted,
          open.tags());
    }
    byte[] data = nand.newRawPage();
    int ppn = map.ppn(lpn);
    if (ppn == MapEntry.NONE) {
      return new LogPage(lpn, data, 0, 0, true, List.of(), counted, null);
    }
    int fillBytes = pages.fillBytes(lpn);
    boolean damaged =
        nand.readRaw(ppn, map.identity(lpn, ppn), data) != 0
            && !copyFromBuffer(pageSequence, fillBytes, data);
    SpareArea spare = new SpareArea(geometry);
    List<Mismatch> mismatches = damaged ? spare.mismatches(data, fillBytes) : List.of();
    Label label = spare.label(data);
    long[] tags = label == null ? null : label.tags();
    return new LogPage(lpn, data, from, fillBytes, damaged, mismatches, counted, tags);
  }

  /** Where the next byte goes. */
  public Position end() {
    return new Position(sequence, open.fillBytes());
  }

  /**
   * Moves the replay point forward, now that the store's committed state includes everything
   * before.
   *
   * @return the pages that have left the tail
   */
  public int[] retireTail(Position to) {
    int kept = (int) (sequence - to.sequence()) + 1;
    int[] retired = Arrays.copyOf(tail, tailPages - kept);
    System.arraycopy(tail, retired.length, tail, 0, kept);
    tailPages = kept;
    replayOffset = to.offset();
    return retired;
  }

  @Override
  public boolean isOpenPageDamaged() {
    return openPageDamaged;
  }

  OpenPage openPage() {
    return open;
  }

  /** How much of the open page had been committed at the checkpoint, if it was open then. */
  int checkpointedBytesOfOpenPage() {
    return sequence == checkpointedSequence ? checkpointedBytes : 0;
  }

  void format() {
    tail[0] = addresses.allocate();
    open.reset(sequence);
    open.claimSlot(sequence);
  }

  Label openLabel() {
    return Label.ofLog(openLpn(), addresses.peek(), open.fillBytes(), sequence, open.tags());
  }

  /** Maps the open page to where it was programmed, and starts the next, all in memory. */
  void advance(int ppn, int fillBytes) {
    int lpn = openLpn();
    int nextLpn = addresses.allocate();
    pins.allocated(nextLpn);
    if (ppn == MapEntry.NONE) {
      addresses.set(lpn, MapEntry.UNUSED);
    } else {
      map.bind(lpn, ppn);
    }
    pages.describe(lpn, nextLpn, fillBytes, sequence);
    if (tailPages == tail.length) {
      tail = Arrays.copyOf(tail, 2 * tailPages);
    }
    tail[tailPages++] = nextLpn;
    open.reset(++sequence);
    openPageDamaged = false;
  }

  /** Ends recovery, which has loaded the open page. */
  void resume(boolean damaged, boolean fullySynced) {
    openPageDamaged = damaged;
    if (tailPages == 1) {
      // Damage can shorten the open page, and what is appended next must still be replayed.
      replayOffset = Math.min(replayOffset, open.fillBytes());
    }
    syncs.resume(sequence, fullySynced);
  }

  /** Puts everything committed on the host's disk. */
  void sync() {
    syncs.sync(sequence);
  }

  /** Notes that a checkpoint has just put the whole file on disk. */
  void checkpointed() {
    syncs.checkpointed(sequence);
  }

  void flushAll() {
    syncs.flushAll(sequence);
  }

  void encode(Encoder out) {
    out.number(sequence).number(open.publishedBytes()).number(replayOffset);
    out.numbers(tail, tailPages);
  }

  void decode(Decoder in) {
    sequence = in.number();
    checkpointedSequence = sequence;
    checkpointedBytes = in.integer();
    replayOffset = in.integer();
    tail = in.numbers();
    tailPages = tail.length;
    open.reset(sequence);
  }

  /** The newest closed pages are still in their slots, and a replay may read them there. */
  private boolean copyFromBuffer(long pageSequence, int fillBytes, byte[] target) {
    int slot = buffer.slotOf(pageSequence);
    OpenPage copy = new OpenPage(image);
    boolean held =
        buffer.get(slot, ProtectedBuffer.Field.SEQUENCE) == pageSequence
            && copy.load(pageSequence, buffer.get(slot, ProtectedBuffer.Field.WRITTEN))
            && copy.fillBytes() == fillBytes;
    if (held) {
      System.arraycopy(copy.rawPage(), 0, target, 0, fillBytes);
    }
    return held;
  }

  private boolean isOwned(int lpn) {
    return addresses.contains(lpn) && map.ppn(lpn) != MapEntry.NONE && !addresses.isUnowned(lpn);
  }

  /** An age starts again after 2^32 pages, but a label has the whole sequence number. */
  private boolean isOlderByItsLabel(int lpn, long since) {
    Label label = sequence >>> Integer.SIZE == 0 ? null : nand.label(map.ppn(lpn));
    return label != null && label.logSequence() <= since;
  }
}
