package dev.kvssd.controller.firmware;

import dev.kvssd.config.Configuration;
import dev.kvssd.error.CorruptionException;
import dev.kvssd.error.DeviceFullException;
import dev.kvssd.error.HostFailureException;
import dev.kvssd.error.ImageBusyException;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.ftl.PageMappedFtl;
import dev.kvssd.ftl.Recovery;
import dev.kvssd.image.Image;
import dev.kvssd.image.file.HeapMedium;
import dev.kvssd.image.file.MappedFile;
import dev.kvssd.image.file.Medium;
import dev.kvssd.inspect.GcReport;
import dev.kvssd.inspect.RecoveryReport;
import dev.kvssd.inspect.survey.Subject;
import dev.kvssd.meter.Clock;
import dev.kvssd.meter.Meter;
import dev.kvssd.meter.Phase;
import dev.kvssd.store.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One device from power-on to shutdown. */
public final class Firmware {
  /** What a device is opened for. */
  public enum Access {
    WRITE,
    /** Recovers in memory, and leaves the image as it is. */
    READ,
    /** Like {@link #READ}, but opens an image whose log is damaged as far as it goes. */
    INSPECT;

    boolean changesImage() {
      return this == WRITE;
    }
  }

  private final Medium medium;
  private final Access access;
  private final Assembly device;
  private final PageMappedFtl ftl;
  private final Store store;
  private final RecoveryReport recovery;

  private Firmware(Medium medium, Access access) {
    this.medium = medium;
    this.access = access;
    this.device =
        access.changesImage()
            ? Assembly.of(Image.open(medium), ChosenPolicies.Source.ANY)
            : Assembly.of(Image.open(HeapMedium.over(medium)), ChosenPolicies.Source.BUILT_IN);
    this.ftl = device.ftl();
    ftl.recover();
    this.store = device.openStore();
    this.recovery = report();
    String damage = logDamage();
    if (damage != null && access != Access.INSPECT) {
      throw new CorruptionException(
          damage + ", so any key may be out of date; `kvssd fsck` says what a repair would lose");
    }
    if (access == Access.WRITE) {
      ftl.enableWrites();
    }
    meter().clock().waitUntilIdle();
  }

  /** Locks an image and powers it on, or throws {@link ImageBusyException} at once. */
  public static Firmware open(Path path, Access access) {
    MappedFile file = MappedFile.open(path, access.changesImage());
    boolean opened = false;
    try {
      Firmware firmware = open(file, access);
      opened = true;
      return firmware;
    } finally {
      if (!opened) {
        file.close();
      }
    }
  }

  /** Powers on the image in a medium, which {@link #close} closes. */
  public static Firmware open(Medium medium, Access access) {
    return new Firmware(medium, access);
  }

  /** The image's bytes, without what a reader has recovered in memory. */
  public Medium medium() {
    return medium;
  }

  public Image image() {
    return device.image();
  }

  public Store store() {
    return store;
  }

  public PageMappedFtl ftl() {
    return ftl;
  }

  public Meter meter() {
    return device.meter();
  }

  public Configuration configuration() {
    return device.settings();
  }

  public RecoveryReport recovery() {
    return recovery;
  }

  public Faults faults() {
    return new Faults(device);
  }

  /** Whether a write failed midway, as on a full disk, so that only recovery allows another. */
  public boolean isStalled() {
    return ftl.isStalled();
  }

  /** Changes settings that do not fix the layout, for good. */
  public void tune(Configuration changed) {
    ftl.requireTunable();
    device.configure(changed);
    ftl.persist();
    try {
      device.adoptSettings();
    } catch (CorruptionException | DeviceFullException | InvalidInputException obstacle) {
      // The settings have changed. The next write takes this work up again, and reports what stops
      // it.
    }
  }

  /** Runs a background step that the host asked for, and waits until the dies have finished it. */
  public void runToTheEnd(Consumer<Store> step) {
    step.accept(store);
    waitForTheDies();
  }

  private void waitForTheDies() {
    Clock clock = meter().clock();
    Phase outer = clock.enter(Phase.BACKGROUND);
    clock.waitUntilIdle();
    clock.leave(outer);
  }

  /** Cleans the log and collects garbage, and waits until the dies have finished that. */
  public GcReport reclaim(boolean force) {
    GcReport report = store.reclaim(force);
    waitForTheDies();
    return report;
  }

  public void sync() {
    ftl.sync();
  }

  /** Rewrites the pages in which the last command's reads corrected a bit, if it may. */
  public void afterCommand() {
    try {
      ftl.scrub();
    } catch (DeviceFullException
        | HostFailureException
        | InvalidInputException
        | CorruptionException obstacle) {
      // The command has its answer. The next write will be refused with the reason.
    }
  }

  /** Loses everything in DRAM and recovers, keeping the lock. This firmware is dead afterwards. */
  public Firmware powerCycle() {
    device.nand().powerOff();
    return new Firmware(medium, access);
  }

  /** Shuts down, in order if asked to sync and still able to, and always releases the image. */
  public void close(boolean sync) {
    try (medium) {
      try {
        if (sync) {
          shutDown();
        }
      } finally {
        device.nand().powerOff();
      }
    }
  }

  /**
   * The last flush and checkpoint only spare the next power-on some work. If there is no memory or
   * disk space for them, the writes are safe once the log is synced, so that is no failure.
   */
  private void shutDown() {
    try {
      try {
        store.close();
      } finally {
        ftl.shutDown();
      }
    } catch (OutOfMemoryError | HostFailureException obstacle) {
      ftl.sync();
    }
  }

  Subject subject() {
    String damage = logDamage();
    return device.subject(medium.length(), damage == null ? List.of() : List.of(damage));
  }

  /** Why part of the synced log could not be replayed; null if all of it was. */
  private @Nullable String logDamage() {
    String damage = store.replayed().damage();
    return damage != null ? damage : ftl.recovery().damage();
  }

  private RecoveryReport report() {
    Recovery found = ftl.recovery();
    Store.Replayed replayed = store.replayed();
    List<String> notes = new ArrayList<>();
    if (!image().isSuperblockSound(0)) {
      notes.add("The first superblock is damaged; its twin was used.");
    }
    if (found.pagesRestored() > 0) {
      notes.add("Log pages restored from the protected buffer: " + found.pagesRestored() + ".");
    }
    if (replayed.torn()) {
      notes.add("The last write was never finished or acknowledged, and was dropped.");
    }
    long discarded = Math.max(0, found.pagesScanned() - found.logPagesKept());
    return new RecoveryReport(
        found.clean(), found.pagesScanned(), replayed.records(), discarded, notes);
  }
}
