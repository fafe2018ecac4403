package dev.kvssd.image;

import dev.kvssd.error.DeviceFullException;
import dev.kvssd.image.codec.Bytes;
import dev.kvssd.image.codec.Decoder;
import dev.kvssd.image.codec.Encoder;
import dev.kvssd.image.file.Medium;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The two checkpoint slots. At rest they are twins; while one is being rewritten the other is
 * whole.
 *
 * <p>A checkpoint is committed in one slot, which takes two syncs. It is then copied to the other
 * with no sync, so that slot <i>lags</i>: its header says that it may not be whole. The next
 * checkpoint is committed in the slot that lags, and {@link #settle} ends the lag at a shutdown.
 *
 * <p>The header names the root by its checksum, and the root names every chunk by its checksum. So
 * any piece can be taken from either slot, and is either the right one or known to be wrong.
 */
public final class Checkpoints {
  public static final int SLOTS = 2;

  private static final int NO_SLOT = -1;

  private final Medium medium;
  private final Layout layout;
  private final ChunkedWords[] sections = new ChunkedWords[Section.values().length];
  private CheckpointHeader current = new CheckpointHeader(0, 0, 0, false);
  private byte[] rootBytes = new byte[0];
  private Root root = Root.BLANK;
  private long features;
  private int lagging = NO_SLOT;

  /** Hears of stretches of the file. */
  @FunctionalInterface
  interface Stretches {
    void visit(long position, long length);
  }

  Checkpoints(Medium medium, Layout layout) {
    this.medium = medium;
    this.layout = layout;
    for (Section section : Section.values()) {
      sections[section.ordinal()] = new ChunkedWords(medium, layout, section);
    }
  }

  /** The first slot's root, for an image that has lost its superblocks; null if it is not whole. */
  public static @Nullable Root firstRoot(Medium medium) {
    if (medium.length() < Layout.FIRST_ROOT_POSITION) {
      return null;
    }
    CheckpointHeader header = readHeader(medium, Layout.FIRST_SLOT_POSITION);
    long room = medium.length() - Layout.FIRST_ROOT_POSITION;
    byte[] bytes =
        header == null ? null : readRoot(medium, Layout.FIRST_ROOT_POSITION, room, header);
    return bytes == null || bytes.length == 0 ? null : Root.decode(new Decoder(bytes));
  }

  /** The required features as the first slot has them. Call it if {@link #firstRoot} is whole. */
  public static long firstFeatures(Medium medium) {
    byte[] bytes = new byte[CheckpointHeader.BYTES];
    medium.probe(Layout.FIRST_SLOT_POSITION, bytes, 0, bytes.length);
    return CheckpointHeader.features(bytes);
  }

  /** How many checkpoints have been written. */
  public long generation() {
    return current.generation();
  }

  /** The root of the newest checkpoint. */
  public Root root() {
    return root;
  }

  /** A table as it is now: the newest checkpoint's, with the changes made since. */
  public ChunkedWords section(Section section) {
    return sections[section.ordinal()];
  }

  /** A slot's header, or null if it is damaged. */
  public @Nullable CheckpointHeader header(int slot) {
    return readHeader(medium, layout.slotPosition(slot));
  }

  /**
   * Makes the root and the changed chunks the new checkpoint. Everything written to the medium
   * before this call is on disk before the checkpoint is.
   */
  public void write(Root changed) {
    Encoder out = new Encoder();
    changed.encode(out);
    for (ChunkedWords section : sections) {
      section.encodeDirectory(out);
    }
    if (out.length() > layout.rootBytes()) {
      throw new DeviceFullException("the device's metadata no longer fits its checkpoint");
    }
    if (lagging == NO_SLOT) {
      markLagging(0);
      medium.sync();
    }
    int slot = lagging;
    lagging = NO_SLOT;
    root = changed;
    rootBytes = out.toBytes();
    int crc = Bytes.crc32c(rootBytes, 0, rootBytes.length);
    current = new CheckpointHeader(generation() + 1, rootBytes.length, crc, false);
    writePieces(slot);
    medium.sync();
    writeHeader(slot, current);
    // This sync commits. Only after it may the twin, the last whole checkpoint, be touched.
    medium.sync();
    writePieces(1 - slot);
    markLagging(1 - slot);
    for (ChunkedWords section : sections) {
      section.markClean();
    }
  }

  /** Makes the slots twins again, after checkpoints that this object has written. */
  public void settle() {
    if (lagging != NO_SLOT) {
      medium.sync();
      writeHeader(lagging, current);
      lagging = NO_SLOT;
    }
  }

  /**
   * Mends a slot that the last power-on left lagging. This must precede the first {@link #write}.
   */
  public void rejoinTwins() {
    for (int slot = 0; slot < SLOTS; slot++) {
      if (!isCurrent(header(slot))) {
        mend(slot);
      }
    }
  }

  /** Makes a slot whole from what either slot has. A piece that is already right is not touched. */
  public void mend(int slot) {
    // The other slot may be right only in the page cache, if its writer was killed.
    medium.sync();
    if (readRoot(slot, current) == null) {
      medium.write(layout.rootPosition(slot), rootBytes, 0, rootBytes.length);
    }
    for (ChunkedWords section : sections) {
      section.mend(slot);
    }
    medium.sync();
    writeHeader(slot, current);
    lagging = slot == lagging ? NO_SLOT : lagging;
  }

  /** What is damaged in a slot. A slot that lags is not held to be whole, so it has no damage. */
  public List<String> damage(int slot) {
    CheckpointHeader header = header(slot);
    if (header == null) {
      return List.of("its header");
    }
    List<String> damaged = new ArrayList<>();
    if (isCurrent(header)) {
      if (readRoot(slot, header) == null) {
        damaged.add("its root");
      }
      for (ChunkedWords section : sections) {
        section.listDamage(slot, damaged);
      }
    }
    return damaged;
  }

  /** Reads the newest root, or returns false if neither slot has it. */
  public boolean load() {
    CheckpointHeader first = header(0);
    CheckpointHeader second = header(1);
    CheckpointHeader newest =
        first == null || (second != null && second.generation() > first.generation())
            ? second
            : first;
    for (int slot = 0; slot < SLOTS && newest != null; slot++) {
      byte[] bytes = readRoot(slot, newest);
      if (bytes != null && bytes.length > 0) {
        Decoder in = new Decoder(bytes);
        root = Root.decode(in);
        for (ChunkedWords section : sections) {
          section.decodeDirectory(in);
        }
        rootBytes = bytes;
        current = new CheckpointHeader(newest.generation(), bytes.length, newest.rootCrc(), false);
        return true;
      }
    }
    return false;
  }

  /** Tells where each piece of the checkpoint lies in a slot. The rest of the slot is unused. */
  void forEachPiece(int slot, Stretches visitor) {
    visitor.visit(layout.slotPosition(slot), CheckpointHeader.BYTES);
    visitor.visit(layout.rootPosition(slot), rootBytes.length);
    for (Section section : Section.values()) {
      visitor.visit(
          layout.chunkPosition(slot, section, 0),
          (long) section(section).usedChunks() * ChunkedWords.CHUNK_BYTES);
    }
  }

  /** Says which required features the headers record from now on. */
  void recordFeatures(long required) {
    features = required;
  }

  private boolean isCurrent(@Nullable CheckpointHeader header) {
    return header != null && !header.rewriting() && header.generation() == generation();
  }

  private byte @Nullable [] readRoot(int slot, CheckpointHeader header) {
    return readRoot(medium, layout.rootPosition(slot), layout.rootBytes(), header);
  }

  private static @Nullable CheckpointHeader readHeader(Medium medium, long position) {
    byte[] bytes = new byte[CheckpointHeader.BYTES];
    medium.probe(position, bytes, 0, bytes.length);
    return CheckpointHeader.decode(bytes);
  }

  private static byte @Nullable [] readRoot(
      Medium medium, long position, long roomBytes, CheckpointHeader header) {
    if (header.rootBytes() < 0 || header.rootBytes() > roomBytes) {
      return null;
    }
    byte[] bytes = new byte[header.rootBytes()];
    medium.probe(position, bytes, 0, bytes.length);
    return Bytes.crc32c(bytes, 0, bytes.length) == header.rootCrc() ? bytes : null;
  }

  private void writePieces(int slot) {
    medium.write(layout.rootPosition(slot), rootBytes, 0, rootBytes.length);
    for (ChunkedWords section : sections) {
      section.writeDirty(slot);
    }
  }

  private void markLagging(int slot) {
    writeHeader(
        slot, new CheckpointHeader(generation(), current.rootBytes(), current.rootCrc(), true));
    lagging = slot;
  }

  private void writeHeader(int slot, CheckpointHeader header) {
    medium.write(layout.slotPosition(slot), header.encode(features), 0, CheckpointHeader.BYTES);
  }
}
