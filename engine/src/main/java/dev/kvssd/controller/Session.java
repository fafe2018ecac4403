package dev.kvssd.controller;

import dev.kvssd.controller.command.Blocks;
import dev.kvssd.controller.command.Indexes;
import dev.kvssd.controller.command.Injector;
import dev.kvssd.controller.command.KeyValue;
import dev.kvssd.controller.command.Namespaces;
import dev.kvssd.controller.command.Reads;
import dev.kvssd.controller.command.Searches;
import dev.kvssd.controller.firmware.Firmware;
import dev.kvssd.error.CorruptionException;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.error.KvssdException;
import dev.kvssd.error.PowerCutException;
import dev.kvssd.image.file.MappedFile;
import dev.kvssd.inspect.RecoveryReport;
import dev.kvssd.inspect.Stats;
import java.util.Map;

/**
 * What the controller keeps for one handle: its rights, its costs and its cursors.
 *
 * <p>A command is {@link #begin}, the calls that do its work, {@link #complete} or {@link #fail},
 * and always {@link #end}. In between it holds the controller's lock.
 */
public final class Session {
  private static final String REPAIR = "fsck --repair";

  private final Controller controller;
  private final boolean writable;
  private final boolean guest;
  private final Account account = new Account();
  private final Stopwatch stopwatch;
  private final Cursors cursors;
  private boolean policyFailed;

  Session(Controller controller, boolean writable, boolean guest) {
    this.controller = controller;
    this.writable = writable;
    this.guest = guest;
    this.stopwatch = new Stopwatch(controller);
    this.cursors = new Cursors(controller);
  }

  /** Waits for the firmware and admits a command. If this throws, do not call {@link #end}. */
  public void begin(String command, Effect effect, int bytesFromHost) {
    if (effect == Effect.IMMEDIATE) {
      return;
    }
    controller.lock();
    boolean admitted = false;
    try {
      if (effect == Effect.WRITE) {
        controller.awaitPausedRun();
      }
      admit(effect);
      if (effect.isCharged()) {
        stopwatch.begin(command, bytesFromHost);
      }
      admitted = true;
    } finally {
      if (!admitted) {
        controller.unlock();
      }
    }
  }

  /** Sends a command's data to the host, and lets the firmware tidy up after it. */
  public void complete(Effect effect, int bytesToHost) {
    if (effect.isCharged()) {
      stopwatch.sendToHost(bytesToHost);
      firmware().afterCommand();
    }
  }

  /** Takes note of what stopped a command, and returns the error to report. */
  public RuntimeException fail(Effect effect, Throwable cause) {
    if (cause instanceof PowerCutException && effect.isCharged()) {
      controller.notePowerCut();
      account.disarmCut();
    }
    if (cause instanceof CorruptionException damage
        && effect.writes()
        && !String.valueOf(damage.getMessage()).contains(REPAIR)) {
      return new CorruptionException(
          damage.getMessage()
              + "; the damage stops this write until `kvssd "
              + REPAIR
              + "` has mended it",
          damage);
    }
    return cause instanceof InternalError fault
        ? MappedFile.mappingFault(fault)
        : (RuntimeException) cause;
  }

  /**
   * Takes note that a command ran out of memory. If that was in the middle of a change, part of a
   * batch may be in the memtable, so nothing is read until recovery has made it all or none.
   */
  public void noteOutOfMemory(Effect effect) {
    if (effect.writes() && controller.isStalled()) {
      controller.noteCrash();
    }
  }

  /**
   * Takes note that a command was refused. Only a policy can refuse in the middle of a change. The
   * device then recovers as it would after a power cut, which leaves the write absent.
   */
  public void noteRefusal(Effect effect) {
    policyFailed = effect.writes() && controller.isStalled();
  }

  /** Lets the next command in. */
  public void end(Effect effect) {
    if (effect == Effect.IMMEDIATE) {
      return;
    }
    try {
      if (effect.isCharged()) {
        stopwatch.end(effect);
      }
      if (effect.isCharged() && (policyFailed || (guest && controller.isDown()))) {
        policyFailed = false;
        tryToRestorePower();
      }
    } finally {
      controller.unlock();
    }
  }

  /** Releases the session's cursors and takes back its power cut. Not part of a command. */
  public void close() {
    controller.lock();
    try {
      cancelPowerCut();
      cursors.releaseAll();
      controller.recordings().abandon(this);
    } finally {
      controller.unlock();
    }
  }

  public Firmware firmware() {
    return controller.firmware();
  }

  public Stopwatch stopwatch() {
    return stopwatch;
  }

  public Recordings recordings() {
    return controller.recordings();
  }

  public Cursors cursors() {
    return cursors;
  }

  public KeyValue keyValue() {
    return new KeyValue(firmware().store());
  }

  public Blocks blocks() {
    return new Blocks(firmware());
  }

  public Reads reads() {
    return new Reads(firmware().store(), firmware().meter().clock());
  }

  public Searches searches() {
    return new Searches(firmware());
  }

  public Namespaces namespaces() {
    return new Namespaces(firmware().store());
  }

  public Indexes indexes() {
    return new Indexes(firmware());
  }

  public Injector injector() {
    return new Injector(firmware());
  }

  public Runs runs() {
    return controller.runs();
  }

  public SelfTest selfTest() {
    return controller.selfTest();
  }

  public Stats stats() {
    return account.stats();
  }

  /** A session that cannot write has nothing to sync. */
  public void sync() {
    if (writable) {
      firmware().sync();
    }
  }

  public void tune(Map<String, String> changes) {
    firmware().tune(firmware().configuration().tuned(changes));
  }

  public void cutPowerAfter(long operations) {
    if (operations < 0) {
      throw new InvalidInputException("the operations before a power cut cannot be negative");
    }
    controller.stopCharging(this);
    account.armCut(operations);
  }

  public void cancelPowerCut() {
    controller.stopCharging(this);
    account.disarmCut();
  }

  public RecoveryReport powerCycle() {
    controller.requireNotShutDown();
    if (guest) {
      requireWritable();
    }
    controller.powerCycle();
    return firmware().recovery();
  }

  Account account() {
    return account;
  }

  private void admit(Effect effect) {
    if (effect == Effect.CONTROL) {
      return;
    }
    if (effect.writes()) {
      requireWritable();
    }
    if (guest && controller.isDown()) {
      controller.powerCycle();
    } else if (guest && effect.writes() && controller.isStalled()) {
      // While the host refuses the queued pages, recovery would fail and leave nothing to read.
      firmware().medium().sync();
      controller.powerCycle();
    }
    controller.requirePower();
    controller.charge(effect.isCharged() ? this : null);
  }

  private void requireWritable() {
    if (!writable) {
      throw new InvalidInputException(
          "the device was opened only for reading; open it for writing to change it");
    }
  }

  /** Returns false if recovery failed. The next command then tries again, and reports why. */
  private boolean tryToRestorePower() {
    try {
      controller.powerCycle();
      return true;
    } catch (KvssdException e) {
      return false;
    }
  }
}
