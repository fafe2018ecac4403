package dev.kvssd;

import dev.kvssd.nvme.socket.SocketServer;
import java.nio.file.Path;

/**
 * A device being served to other processes of the same user, which find it by opening its image.
 *
 * @see Device#serve
 */
public final class Mount implements AutoCloseable {
  private final SocketServer server;

  Mount(SocketServer server) {
    this.server = server;
  }

  /** Returns the Unix domain socket that it listens on. */
  public Path socket() {
    return server.path();
  }

  /** Returns false once it has been closed or unmounted. */
  public boolean isServing() {
    return server.isServing();
  }

  /**
   * Sets work to be done when {@link Device#unmount} ends this mount: after the other processes
   * have left, and while the device is still on. The unmount waits for the work and reports its
   * failure, but releases the image either way.
   */
  public void beforeUnmount(Runnable work) {
    server.beforeUnmount(work);
  }

  /**
   * Waits until the mount is closed, or {@link Device#unmount} has closed the device and has been
   * told so. The process may then exit.
   */
  public void awaitUnmount() throws InterruptedException {
    server.awaitEnd();
  }

  /**
   * Stops serving. Other processes get a second to finish, and are then dropped. The device stays
   * open.
   */
  @Override
  public void close() {
    server.close();
  }
}
