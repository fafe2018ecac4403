package dev.kvssd.nvme.fabrics;

import java.net.InetSocketAddress;

/** What a transport does for one queue. Any thread may call it. */
public interface Link {
  /**
   * Sends a command's data and completion. They may wait in a buffer until the transport has no
   * more commands to deliver. This can block on a slow host, and closes the link if it fails.
   */
  void send(int commandId, Spool data, byte[] completionEntry);

  /** Sends now what is buffered. For a thread other than the one that delivers commands. */
  void flush();

  /** The address at which the host reached the target. */
  InetSocketAddress localAddress();

  /** Drops the connection. This never blocks. */
  void close();
}
