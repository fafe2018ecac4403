package dev.kvssd.nvme.fabrics;

import dev.kvssd.nvme.command.Completion;
import dev.kvssd.nvme.command.Status;
import dev.kvssd.nvme.host.Driver;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * One host's attachment to the subsystem: its queues, its session of the device, and its threads.
 *
 * <p>An I/O command runs on the thread of its queue. Admin commands run in order on a worker,
 * because many of them wait for the device. That leaves the admin queue's own thread free to answer
 * Keep Alive at once, however long the device is busy. Between commands, the worker looks for
 * namespaces that have come or gone.
 */
final class Association {
  private static final Duration NAMESPACE_POLL = Duration.ofMillis(250);

  private final Subsystem subsystem;
  private final int controllerId;
  private final ConnectRequest host;
  private final QueuePair adminQueue;
  private final Driver driver;
  private final Exports exports;
  private final Features features;
  private final Events events;
  private final IoCommands io;
  private final AdminCommands admin;
  private final ScheduledExecutorService worker =
      Executors.newSingleThreadScheduledExecutor(Association::daemon);
  private final AtomicInteger waitingAdminCommands = new AtomicInteger();
  private volatile long lastHeardNanos = System.nanoTime();

  /** Every I/O command shares this while it runs, so that {@link #awaitIo} can wait for all. */
  private final ReadWriteLock running = new ReentrantReadWriteLock();

  /** By queue ID. Guarded by this object's monitor, as is {@link #enabled}. */
  private final Map<Integer, QueuePair> ioQueues = new HashMap<>();

  private boolean enabled;
  private volatile boolean ended;

  Association(
      Subsystem subsystem,
      int controllerId,
      ConnectRequest host,
      QueuePair adminQueue,
      Driver driver) {
    this.subsystem = subsystem;
    this.controllerId = controllerId;
    this.host = host;
    this.adminQueue = adminQueue;
    this.driver = driver;
    this.exports = new Exports(subsystem, driver);
    this.features = new Features(host.keepAliveTimeout());
    this.events = new Events(exports, features, this::completeFromWorker);
    this.io = new IoCommands(driver, exports, features, subsystem.largeWork());
    this.admin =
        new AdminCommands(
            new Registers(this::setEnabled, driver::flush),
            new Identify(subsystem, controllerId, host.isDiscovery(), exports, driver),
            new LogPages(subsystem, adminQueue.link(), host.isDiscovery(), events, driver),
            features,
            events);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The poll ends with the worker, and never throws.
  void start() {
    if (!host.isDiscovery()) {
      long millis = NAMESPACE_POLL.toMillis();
      worker.scheduleWithFixedDelay(this::pollNamespaces, millis, millis, TimeUnit.MILLISECONDS);
    }
  }

  boolean belongsToHostOf(ConnectRequest other) {
    return !host.isDiscovery() && host.isFromHostOf(other);
  }

  /** Adds an I/O queue, unless its ID is in use or the host has not enabled the controller. */
  synchronized boolean attach(int queueId, QueuePair queue) {
    return enabled && ioQueues.putIfAbsent(queueId, queue) == null;
  }

  synchronized void detach(int queueId, QueuePair queue) {
    ioQueues.remove(queueId, queue);
  }

  void noteSignOfLife() {
    lastHeardNanos = System.nanoTime();
  }

  /** The standard lets a target that counts every command as a sign of life wait twice as long. */
  boolean hasMissedKeepAlive() {
    Duration timeout = features.keepAliveTimeout();
    return timeout.isZero() ? host.isDiscovery() && isIdle() : isSilentFor(timeout.multipliedBy(2));
  }

  boolean isIdle() {
    return isSilentFor(Bounds.IDLE);
  }

  boolean hasEnded() {
    return ended;
  }

  /** Nothing here waits for a host: the data has all come, and the reply is sent afterwards. */
  Reply executeIo(QueuePair queue, Capsule command, Spool data) {
    running.readLock().lock();
    try {
      return command.bufferBytes() > Spool.HEAP_BYTES
          ? runLarge(queue, command, data)
          : run(queue, command, data);
    } catch (RuntimeException | OutOfMemoryError e) {
      return Reply.to(command, unlessDeviceIsGone(failure(e)));
    } finally {
      running.readLock().unlock();
    }
  }

  void submitAdmin(Capsule command) {
    if (command.opcode() == AdminCommands.KEEP_ALIVE) {
      adminQueue.complete(command, Completion.DONE);
    } else if (waitingAdminCommands.incrementAndGet() > Bounds.MAX_QUEUE_ENTRIES) {
      disconnect();
    } else {
      worker.execute(() -> executeAdmin(command));
    }
  }

  /** Drops every connection. The admin queue's thread then calls {@link #end}. Never waits. */
  void disconnect() {
    ended = true;
    adminQueue.link().close();
    dropIoQueues();
  }

  /**
   * Ends the association. It keeps its place until the device has let go of its session, so that
   * hosts that come and go while the device is busy cannot pile up threads.
   */
  void end() {
    ended = true;
    dropIoQueues();
    worker.execute(this::releaseSession);
    worker.shutdown();
  }

  private Reply runLarge(QueuePair queue, Capsule command, Spool data) {
    subsystem.largeWork().lock();
    try {
      return run(queue, command, data);
    } finally {
      subsystem.largeWork().unlock();
    }
  }

  private Reply run(QueuePair queue, Capsule command, Spool data) {
    return Reply.to(
        command,
        isAttached(queue)
            ? unlessDeviceIsGone(io.execute(command.withData(data)))
            : Completion.of(Status.OUT_OF_SEQUENCE));
  }

  private void executeAdmin(Capsule command) {
    waitingAdminCommands.decrementAndGet();
    if (ended) {
      return;
    }
    try {
      Completion completion = admin.execute(command);
      if (completion != null) {
        completeFromWorker(command, completion);
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      completeFromWorker(command, unlessDeviceIsGone(failure(e)));
    }
  }

  private void completeFromWorker(Capsule command, Completion completion) {
    adminQueue.complete(command, completion);
    adminQueue.link().flush();
  }

  private void pollNamespaces() {
    if (deviceAnswers()) {
      events.announceChanges();
    } else {
      disconnect();
    }
  }

  /**
   * A host must not hear of an error that only means that the device was unmounted: if it loses its
   * connection instead, it waits for the next mount and sends the command again.
   */
  private Completion unlessDeviceIsGone(Completion completion) {
    if (completion.status() == Status.HOST_FAILURE && !deviceAnswers()) {
      disconnect();
    }
    return completion;
  }

  private boolean deviceAnswers() {
    try {
      exports.refresh();
      return true;
    } catch (RuntimeException | OutOfMemoryError e) {
      return false;
    }
  }

  /**
   * Disabling a controller resets it: all that is left is the admin queue. A write whose queue was
   * dropped may still be waiting for the device. Its host gets no new queue until that is over, or
   * the old write could land on top of a newer one.
   */
  private void setEnabled(boolean on) {
    if (on) {
      subsystem.endedAssociations().forEach(Association::awaitIo);
      allowIoQueues();
    } else {
      dropIoQueues();
      awaitIo();
      features.reset();
      events.reset();
      io.releaseResults();
    }
  }

  @SuppressWarnings("LockNotBeforeTry") // Nothing is done under the lock.
  private void awaitIo() {
    running.writeLock().lock();
    running.writeLock().unlock();
  }

  private synchronized boolean isAttached(QueuePair queue) {
    return !ended && ioQueues.containsValue(queue);
  }

  private synchronized void allowIoQueues() {
    enabled = !ended;
  }

  private synchronized void dropIoQueues() {
    enabled = false;
    ioQueues.values().forEach(queue -> queue.link().close());
    ioQueues.clear();
  }

  private void releaseSession() {
    try {
      awaitIo();
      io.releaseResults();
      driver.close(false);
    } finally {
      subsystem.forget(controllerId, this);
    }
  }

  private boolean isSilentFor(Duration time) {
    return System.nanoTime() - lastHeardNanos > time.toNanos();
  }

  private static Completion failure(Throwable cause) {
    return cause instanceof RuntimeException error
        ? Completion.failure(error)
        : Completion.of(Status.HOST_FAILURE);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "kvssd-admin");
    thread.setDaemon(true);
    return thread;
  }
}
