package dev.kvssd.nvme.socket;

import dev.kvssd.controller.Controller;
import dev.kvssd.error.HostFailureException;
import dev.kvssd.error.ImageBusyException;
import dev.kvssd.nvme.command.Completion;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A mount: it serves a controller to this user's other processes, on a Unix domain socket. */
public final class SocketServer {
  static final int MAX_CONNECTIONS = 256;

  /** How long the end of a mount waits for connected clients to finish. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMillis(100);

  private final Controller controller;
  private final Path path;
  private final ServerSocketChannel listener;
  private final CountDownLatch ended = new CountDownLatch(1);

  /** Guarded by this object's monitor, as are the two flags. */
  private final Set<Connection> connections = new HashSet<>();

  private boolean serving = true;
  private boolean unmounting;
  private volatile Runnable beforeUnmount = () -> {};

  private SocketServer(Controller controller, Path path, ServerSocketChannel listener) {
    this.controller = controller;
    this.path = path;
    this.listener = listener;
  }

  public static SocketServer start(Controller controller, Path image) {
    try {
      Path path = SocketPath.ofThisUser().prepare(image);
      if (Wire.isListening(path)) {
        throw new ImageBusyException(image + " is mounted already");
      }
      SocketServer server = new SocketServer(controller, path, listen(path));
      startDaemon(server::acceptAll, "kvssd-mount");
      return server;
    } catch (IOException | UnsupportedOperationException e) {
      throw new HostFailureException("cannot make a socket for " + image + ": " + e, e);
    }
  }

  public Path path() {
    return path;
  }

  public synchronized boolean isServing() {
    return serving;
  }

  public void beforeUnmount(Runnable work) {
    beforeUnmount = work;
  }

  public void awaitEnd() throws InterruptedException {
    ended.await();
  }

  /** Stops listening and drops the clients. An unmount that is under way is left to finish. */
  public synchronized void close() {
    if (!unmounting) {
      stopListening();
      awaitClients();
      dropClients();
      ended.countDown();
    }
  }

  synchronized void forget(Connection connection) {
    connections.remove(connection);
    notifyAll();
  }

  /** Answers only when the image is released, and lets the process exit only when it has. */
  void unmount(Connection asker, Wire wire) throws IOException {
    synchronized (this) {
      unmounting = true;
      forget(asker);
      stopListening();
      awaitClients();
      dropClients();
    }
    try {
      wire.reply(shutDown());
    } finally {
      ended.countDown();
    }
  }

  private Completion shutDown() {
    try {
      try {
        beforeUnmount.run();
      } finally {
        controller.shutDown(controller.newSession(), true);
      }
      return Completion.DONE;
    } catch (RuntimeException e) {
      return Completion.failure(e);
    }
  }

  private static ServerSocketChannel listen(Path path) throws IOException {
    Files.deleteIfExists(path); // Left by a mount that was killed.
    ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      listener.bind(UnixDomainSocketAddress.of(path), MAX_CONNECTIONS);
      Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-------"));
      return listener;
    } catch (IOException e) {
      listener.close();
      throw e;
    }
  }

  private void acceptAll() {
    while (listener.isOpen()) {
      try {
        admit(new Connection(this, controller, Wire.of(listener.accept())));
      } catch (IOException e) {
        // Either the listener was closed, or the process is out of descriptors for now.
        LockSupport.parkNanos(listener.isOpen() ? PAUSE_AFTER_FAILURE.toNanos() : 0);
      }
    }
  }

  /** A client that is turned away finds the image busy, and waits its turn. */
  private synchronized void admit(Connection connection) {
    if (serving && connections.size() < MAX_CONNECTIONS) {
      connections.add(connection);
      startDaemon(connection, "kvssd-client");
    } else {
      connection.drop();
    }
  }

  private synchronized void stopListening() {
    if (serving) {
      serving = false;
      try (listener) {
        Files.deleteIfExists(path);
      } catch (IOException e) {
        // A socket that is left behind is stale, and the next mount replaces it.
      }
    }
  }

  private synchronized void awaitClients() {
    long deadline = System.nanoTime() + GRACE.toNanos();
    try {
      while (!connections.isEmpty() && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void dropClients() {
    for (Connection connection : connections) {
      connection.drop();
    }
  }

  private static void startDaemon(Runnable work, String name) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
  }
}
