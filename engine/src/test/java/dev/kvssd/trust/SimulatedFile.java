package dev.kvssd.trust;

import dev.kvssd.image.codec.Bytes;
import dev.kvssd.image.file.Medium;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongPredicate;

/**
 * A file whose host can lose power. Every sector remembers each version that it has had since it
 * was last synced, and a crash keeps any one of them: so writes are dropped, torn and reordered.
 */
final class SimulatedFile implements Medium {
  private static final int SECTOR_BYTES = 512;
  private static final byte[] HOLE = new byte[SECTOR_BYTES];

  /** Sectors are never changed in place, so a copy of the file can share them. */
  private final byte[][] sectors;

  /** For each sector written since its last sync, the versions before its present one. */
  private final NavigableMap<Integer, List<byte[]>> unsynced = new TreeMap<>();

  /** The pages that were written behind, newest first, with the sectors as they were before. */
  private final Deque<Map<Integer, byte[]>> pending = new ArrayDeque<>();

  private Consumer<Event> observer = event -> {};

  /** What is about to happen to the file. */
  enum Event {
    WRITE,
    /** A store into the protected buffer. */
    OVERWRITE,
    SYNC
  }

  SimulatedFile(long length) {
    sectors = new byte[(int) (length / SECTOR_BYTES)][];
    Arrays.fill(sectors, HOLE);
  }

  private SimulatedFile(byte[][] sectors) {
    this.sectors = sectors.clone();
  }

  /** The observer may throw, as the process may die, before any event. */
  void observe(Consumer<Event> changed) {
    observer = changed;
  }

  /** The file as the next process finds it while the host stays up. It lacks all that it may. */
  SimulatedFile afterKill() {
    SimulatedFile copy = new SimulatedFile(sectors);
    unsynced.forEach((sector, versions) -> copy.unsynced.put(sector, new ArrayList<>(versions)));
    pending.forEach(page -> page.forEach((sector, before) -> copy.sectors[sector] = before));
    return copy;
  }

  /** One of the files that the host could come back with. */
  SimulatedFile afterHostCrash(SplittableRandom random) {
    SimulatedFile copy = new SimulatedFile(sectors);
    // Mostly lost and mostly landed are both likelier to find a fault than an even chance is.
    double[] chances = {0, 0.02, 0.3, 0.7, 0.98};
    double lossChance = 1 - chances[random.nextInt(chances.length)];
    int sectorsTogether = random.nextBoolean() ? 1 : 8 << random.nextInt(3);
    int run = -1;
    boolean lost = false;
    for (Map.Entry<Integer, List<byte[]>> sector : unsynced.entrySet()) {
      if (sector.getKey() / sectorsTogether != run) {
        run = sector.getKey() / sectorsTogether;
        lost = random.nextDouble() < lossChance;
      }
      if (lost) {
        List<byte[]> versions = sector.getValue();
        int version = random.nextBoolean() ? 0 : random.nextInt(versions.size());
        copy.sectors[sector.getKey()] = versions.get(version);
      }
    }
    return copy;
  }

  /** The file after a crash in which the unsynced sectors at some positions landed, and no more. */
  SimulatedFile afterHostCrashLanding(LongPredicate positions) {
    SimulatedFile copy = new SimulatedFile(sectors);
    unsynced.forEach(
        (sector, versions) -> {
          if (!positions.test((long) sector * SECTOR_BYTES)) {
            copy.sectors[sector] = versions.get(0);
          }
        });
    return copy;
  }

  @Override
  public long length() {
    return (long) sectors.length * SECTOR_BYTES;
  }

  @Override
  public void read(long position, byte[] target, int offset, int length) {
    for (int done = 0; done < length; ) {
      int within = (int) ((position + done) % SECTOR_BYTES);
      int step = Math.min(length - done, SECTOR_BYTES - within);
      byte[] sector = sectors[(int) ((position + done) / SECTOR_BYTES)];
      System.arraycopy(sector, within, target, offset + done, step);
      done += step;
    }
  }

  @Override
  public void write(long position, byte[] source, int offset, int length) {
    observer.accept(Event.WRITE);
    pending.clear();
    store(position, source, offset, length);
  }

  @Override
  public void writeBehind(long position, byte[] page, int mostPending) {
    observer.accept(Event.WRITE);
    Map<Integer, byte[]> before = new HashMap<>();
    for (long sector = position / SECTOR_BYTES;
        sector * SECTOR_BYTES < position + page.length;
        sector++) {
      before.put((int) sector, sectors[(int) sector]);
    }
    pending.addFirst(before);
    if (pending.size() > mostPending) {
      pending.removeLast();
    }
    store(position, page, 0, page.length);
  }

  @Override
  public void overwrite(long position, byte[] source, int offset, int length) {
    observer.accept(Event.OVERWRITE);
    store(position, source, offset, length);
  }

  @Override
  public void overwriteWord(long position, long word) {
    byte[] bytes = new byte[Long.BYTES];
    Bytes.putLong(bytes, 0, word);
    overwrite(position, bytes, 0, bytes.length);
  }

  @Override
  public void sync() {
    observer.accept(Event.SYNC);
    pending.clear();
    unsynced.clear();
  }

  @Override
  public void sync(long position, int length) {
    observer.accept(Event.SYNC);
    int first = (int) (position / SECTOR_BYTES);
    unsynced.subMap(first, first + length / SECTOR_BYTES).clear();
  }

  @Override
  public void close() {}

  private void store(long position, byte[] source, int offset, int length) {
    for (int done = 0; done < length; ) {
      int index = (int) ((position + done) / SECTOR_BYTES);
      int within = (int) ((position + done) % SECTOR_BYTES);
      int step = Math.min(length - done, SECTOR_BYTES - within);
      unsynced.computeIfAbsent(index, unused -> new ArrayList<>()).add(sectors[index]);
      sectors[index] = sectors[index].clone();
      System.arraycopy(source, offset + done, sectors[index], within, step);
      done += step;
    }
  }
}
