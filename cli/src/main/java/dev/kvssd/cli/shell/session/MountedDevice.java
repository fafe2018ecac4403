package dev.kvssd.cli.shell.session;

import dev.kvssd.Access;
import dev.kvssd.Device;
import dev.kvssd.Mount;
import dev.kvssd.OpenOptions;
import dev.kvssd.Target;
import dev.kvssd.TargetOptions;
import dev.kvssd.cli.dispatch.Context;
import dev.kvssd.cli.file.ImageRemoval;
import dev.kvssd.cli.file.OnSignal;
import dev.kvssd.cli.timeline.Timeline;
import dev.kvssd.error.ImageBusyException;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.inspect.Stats;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A device that is on for the length of a {@code mount}: served to other processes, or, if one of
 * those serves it already, joined.
 */
public final class MountedDevice implements AutoCloseable {
  /** Work on the image's file. */
  interface FileWork {
    void run() throws IOException;
  }

  private static final Duration BETWEEN_LOOKS_AT_THE_IMAGE = Duration.ofMillis(500);

  private final Path image;
  private final boolean syncs;
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private final OnSignal onSignal;
  private volatile Device device;
  private volatile @Nullable Mount mount;
  private volatile @Nullable Target target;
  private Stats costOfEarlierPowerOns;
  private Timeline timeline = Timeline.NONE;
  private volatile boolean onlyServes;
  private volatile boolean leaving;

  private MountedDevice(Path image, Device device, boolean syncs) {
    this.image = image;
    this.device = device;
    this.syncs = syncs;
    this.mount = device.isRemote() ? null : device.serve();
    this.costOfEarlierPowerOns = device.stats().minus(device.stats());
    this.onSignal = new OnSignal(this::leaveOnSignal);
  }

  /** Takes over an open device, and closes it even if it cannot be served. */
  public static MountedDevice of(Path image, Device device, boolean syncs) {
    try {
      return new MountedDevice(image, device, syncs);
    } catch (RuntimeException e) {
      device.close();
      throw e;
    }
  }

  /**
   * Records the device, and whichever takes its place, until this is closed. If another process
   * ends the mount, its {@code unmount} returns only once the timeline's file is written.
   */
  public void recordIn(Timeline recorded) {
    timeline = recorded;
    timeline.attach(device);
    served().ifPresent(serving -> serving.beforeUnmount(recorded::close));
  }

  Path image() {
    return image;
  }

  /** The handle, which {@link #whileOff} replaces. */
  public Device device() {
    return device;
  }

  /** What this mount's own commands have cost. */
  public Stats stats() {
    return costOfEarlierPowerOns.plus(device.stats());
  }

  boolean syncs() {
    return syncs;
  }

  /** The mount that this process serves; there is none if it joined another's. */
  public Optional<Mount> served() {
    return Optional.ofNullable(mount);
  }

  /** Serves the device over NVMe/TCP too, for as long as it is mounted. */
  public Target listen(TargetOptions options) {
    Target listening = device.listen(options);
    target = listening;
    return listening;
  }

  /** Whether another process has ended this one's mount. */
  public synchronized boolean wasUnmounted() {
    return mount != null && stillServing() == null && !leaving;
  }

  /** The line that opens a mount. */
  public String announcement(Context context) {
    Path name = context.nameOf(image);
    return mount == null
        ? "Joined the mount of " + name + ", which another process holds."
        : "Mounted " + name + ". " + RecoveryText.atMount(device.recovery());
  }

  /**
   * Powers the device off, works on its file while no other process can write to it, and powers it
   * on again. If that last step fails, the mount counts as ended.
   */
  synchronized void whileOff(FileWork work) throws IOException {
    if (mount == null) {
      throw new InvalidInputException("only the process that mounted the image can power it off");
    }
    if (target != null) {
      throw new InvalidInputException(
          "NVMe/TCP hosts rely on the device as it is; mount it without --listen for this");
    }
    OpenOptions options = OpenOptions.defaults().withSyncOnClose(syncs);
    costOfEarlierPowerOns = stats();
    timeline.detach();
    device.close();
    try (Device guard = Device.open(image, options.withAccess(Access.INSPECT))) {
      if (guard.isRemote()) {
        throw new ImageBusyException("another process has just mounted the image");
      }
      work.run();
    } finally {
      device = Device.open(image, options);
      mount = device.isRemote() ? null : device.serve();
      recordIn(timeline);
    }
  }

  /** Says that this process runs no commands. The mount then also ends if its image is removed. */
  public void onlyServe() {
    onlyServes = true;
    ImageRemoval removal = new ImageRemoval(image);
    Mount serving = served().orElseThrow();
    Thread watcher = new Thread(() -> endOnRemoval(serving, removal), "kvssd-removal");
    watcher.setDaemon(true);
    watcher.start();
  }

  /** Nobody could name the image to unmount it, and it would keep its room on the host's disk. */
  private static void endOnRemoval(Mount serving, ImageRemoval removal) {
    while (serving.isServing()) {
      if (removal.hasHappened()) {
        serving.close();
      }
      LockSupport.parkNanos(BETWEEN_LOOKS_AT_THE_IMAGE.toNanos());
    }
  }

  /** Waits until this process's own mount has ended, in whatever way. */
  public void awaitEnd() {
    try {
      for (Mount serving = stillServing(); serving != null; serving = stillServing()) {
        serving.awaitUnmount();
      }
      Mount ended = mount;
      if (ended != null) {
        ended.awaitUnmount();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized @Nullable Mount stillServing() {
    return served().filter(Mount::isServing).orElse(null);
  }

  @Override
  public void close() {
    Device last = device;
    try (onSignal;
        last) {
      if (wasUnmounted()) {
        // Whoever asked is still owed an answer, which this process must live to give.
        awaitEnd();
      }
      leaving = true;
      timeline.detach();
    } finally {
      closed.complete(true);
    }
  }

  /** A command may be running, so the device is left open. The next power-on finds its writes. */
  private void leaveOnSignal() {
    leaving = true;
    try {
      Optional.ofNullable(target).ifPresent(Target::close);
      if (syncs) {
        device.sync();
      }
    } finally {
      served().ifPresent(Mount::close);
    }
    if (onlyServes) {
      closed.join();
    }
  }
}
