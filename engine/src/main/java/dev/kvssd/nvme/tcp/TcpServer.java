package dev.kvssd.nvme.tcp;

import dev.kvssd.error.HostFailureException;
import dev.kvssd.nvme.fabrics.Subsystem;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** Accepts hosts' connections to a subsystem, and drops those that keep it waiting. */
public final class TcpServer {
  /** How many connections may be open whose hosts have not yet connected and proved the secret. */
  static final int MAX_STRANGERS = 64;

  /** How long a host may take to be admitted, to send one PDU, or to make room for one. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final Duration WATCHDOG_PERIOD = Duration.ofMillis(100);

  private final ServerSocket listener;
  private final Subsystem subsystem;
  private final Duration patience;

  /** Oldest first. Guarded by this object's monitor. */
  private final Set<TcpConnection> connections = new LinkedHashSet<>();

  private TcpServer(ServerSocket listener, Subsystem subsystem, Duration patience) {
    this.listener = listener;
    this.subsystem = subsystem;
    this.patience = patience;
  }

  public static TcpServer start(InetSocketAddress address, Subsystem subsystem) {
    return start(address, subsystem, PATIENCE);
  }

  static TcpServer start(InetSocketAddress address, Subsystem subsystem, Duration patience) {
    TcpServer server = new TcpServer(listen(address), subsystem, patience);
    startDaemon(server::acceptAll, "kvssd-tcp-listener");
    startDaemon(server::watch, "kvssd-tcp-watchdog");
    return server;
  }

  /** The address, with the real port if 0 was asked for. */
  public InetSocketAddress address() {
    return new InetSocketAddress(listener.getInetAddress(), listener.getLocalPort());
  }

  /** Stops listening and drops every host, without waiting for the device. */
  public synchronized void close() {
    try {
      listener.close();
    } catch (IOException e) {
      // The descriptor is gone either way.
    }
    connections.forEach(TcpConnection::close);
  }

  private static ServerSocket listen(InetSocketAddress address) {
    try {
      return new ServerSocket(address.getPort(), MAX_STRANGERS, address.getAddress());
    } catch (IOException e) {
      throw new HostFailureException(
          "cannot listen on port %s of %s (%s); choose another, or port 0 for any that is free"
              .formatted(address.getPort(), address.getAddress().getHostAddress(), e.getMessage()),
          e);
    }
  }

  private void acceptAll() {
    while (!listener.isClosed()) {
      try {
        take(listener.accept());
      } catch (IOException | OutOfMemoryError e) {
        // Either the listener was closed, or the process has no descriptor or thread to spare.
        LockSupport.parkNanos(WATCHDOG_PERIOD.toNanos());
      }
    }
  }

  private synchronized void take(Socket socket) throws IOException {
    boolean served = false;
    try {
      if (!listener.isClosed()) {
        makeRoomForStranger();
        TcpConnection connection = new TcpConnection(socket, subsystem);
        startDaemon(() -> serve(connection), "kvssd-tcp-queue");
        connections.add(connection);
        served = true;
      }
    } finally {
      if (!served) {
        socket.close();
      }
    }
  }

  /** The oldest goes, not the newest, or silent connections could keep every host out. */
  private void makeRoomForStranger() {
    List<TcpConnection> strangers =
        connections.stream().filter(connection -> !connection.isAdmitted()).toList();
    if (strangers.size() >= MAX_STRANGERS) {
      strangers.get(0).close();
      connections.remove(strangers.get(0));
    }
  }

  private void serve(TcpConnection connection) {
    try {
      connection.serve();
    } finally {
      synchronized (this) {
        connections.remove(connection);
      }
    }
  }

  private void watch() {
    while (!listener.isClosed()) {
      LockSupport.parkNanos(WATCHDOG_PERIOD.toNanos());
      try {
        dropOverdue();
      } catch (OutOfMemoryError e) {
        // A command has filled the heap for the moment. The next round will do as well.
      }
    }
  }

  private synchronized void dropOverdue() {
    for (TcpConnection connection : connections) {
      if (connection.isOverdue(patience)) {
        connection.close();
      }
    }
  }

  private static void startDaemon(Runnable work, String name) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
  }
}
