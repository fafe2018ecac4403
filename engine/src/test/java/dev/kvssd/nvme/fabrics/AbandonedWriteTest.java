package dev.kvssd.nvme.fabrics;

import static dev.kvssd.Fixtures.await;
import static dev.kvssd.Fixtures.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kvssd.Fixtures;
import dev.kvssd.controller.Controller;
import dev.kvssd.controller.Effect;
import dev.kvssd.controller.Session;
import dev.kvssd.controller.firmware.Firmware;
import dev.kvssd.nvme.host.Driver;
import dev.kvssd.nvme.host.LocalTransport;
import dev.kvssd.nvme.tcp.Host;
import dev.kvssd.nvme.tcp.HostQueue;
import dev.kvssd.nvme.tcp.Request;
import dev.kvssd.nvme.tcp.TcpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A host gives up on a Store that waits for a busy device. It must not get a working controller
 * until that Store is over, or the Store could land on top of a newer one.
 */
class AbandonedWriteTest {
  private Driver driver;
  private Subsystem subsystem;
  private TcpServer server;
  private Session hog;
  private Host host;

  @BeforeEach
  void leaveAStoreWaiting(@TempDir Path folder) throws IOException {
    Path image = folder.resolve("dev.img");
    Fixtures.format(image).close();
    Controller controller = Controller.open(image, Firmware.Access.WRITE);
    driver = new Driver(new LocalTransport(controller, image));
    subsystem = new Subsystem(driver, List.of(), null);
    server = TcpServer.start(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), subsystem);
    host = new Host(server.address(), subsystem.nqn(), 0);
    host.io.call(Request.store(1, "key", bytes("first"))).ok();

    hog = controller.newSession();
    hog.begin("a long command", Effect.INSPECT, 0);
    host.io.submit(Request.store(1, "key", bytes("abandoned")));
    await("the Store to wait", () -> waiting("kvssd-tcp-queue") > 0);
  }

  @AfterEach
  void close() throws IOException {
    host.close();
    server.close();
    driver.close(false);
  }

  @Test
  void aResetWaitsForIt() throws IOException {
    assertWaitsForTheDevice(host.admin, Request.setConfiguration(0), 1);
  }

  @Test
  void aNewControllerWaitsForIt() throws IOException {
    host.admin.close();
    host.io.awaitEnd();
    HostQueue admin = host.open(0);
    admin.call(Request.connect(subsystem.nqn(), Host.NQN, 0, 0xFFFF)).ok();
    assertWaitsForTheDevice(admin, Request.setConfiguration(Host.ENABLED), 2);
  }

  @Test
  void hostsThatFindNoPlaceMeanwhileLeaveNoThreadsWaiting() throws IOException {
    Request connect = Request.connect(subsystem.nqn(), Host.NQN, 0, 0xFFFF);
    try {
      for (int others = 1; others < Bounds.MAX_HOSTS; others++) {
        host.open(0).call(connect).ok();
      }
      long before = threads("kvssd-admin").count();
      HostQueue late = host.open(0);
      for (int tries = 0; tries < 50; tries++) {
        assertThat(late.call(connect).status()).isEqualTo(0x181);
      }
      assertThat(threads("kvssd-admin").count()).isLessThanOrEqualTo(before);
    } finally {
      hog.end(Effect.INSPECT);
    }
  }

  private void assertWaitsForTheDevice(HostQueue admin, Request request, int controllers)
      throws IOException {
    int id = admin.submit(request);
    try {
      await("the controllers to wait", () -> waiting("kvssd-admin") >= controllers);
      admin.call(Request.keepAlive()).ok(); // Its completion must be the first.
    } finally {
      hog.end(Effect.INSPECT);
    }
    assertThat(admin.next().ok().commandId()).isEqualTo(id);
  }

  private static long waiting(String name) {
    return threads(name).filter(thread -> thread.getState() == Thread.State.WAITING).count();
  }

  private static Stream<Thread> threads(String name) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals(name));
  }
}
