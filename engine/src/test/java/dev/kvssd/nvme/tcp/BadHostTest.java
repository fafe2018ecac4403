package dev.kvssd.nvme.tcp;

import static dev.kvssd.Fixtures.await;
import static dev.kvssd.Fixtures.bytes;
import static dev.kvssd.Fixtures.noise;
import static dev.kvssd.Fixtures.text;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kvssd.Fixtures;
import dev.kvssd.controller.Controller;
import dev.kvssd.controller.firmware.Firmware;
import dev.kvssd.nvme.fabrics.Bounds;
import dev.kvssd.nvme.fabrics.Subsystem;
import dev.kvssd.nvme.host.Driver;
import dev.kvssd.nvme.host.LocalTransport;
import dev.kvssd.trust.Seeds;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever one connection does, or fails to do, a well-behaved host goes on working. */
class BadHostTest {
  private static final Duration ENDLESS = Duration.ofDays(1);
  private static final Duration SHORT = Duration.ofSeconds(2);

  private Driver driver;
  private Subsystem subsystem;
  private TcpServer server;

  @BeforeEach
  void powerOn(@TempDir Path folder) {
    Path image = folder.resolve("dev.img");
    Fixtures.format(image).close();
    driver = new Driver(new LocalTransport(Controller.open(image, Firmware.Access.WRITE), image));
    subsystem = new Subsystem(driver, List.of(), null);
  }

  @AfterEach
  void aGoodHostStillWorks() throws IOException {
    try (Host host = connect(0)) {
      host.io.call(Request.store(1, "after", bytes("all"))).ok();
      assertThat(text(host.io.call(Request.retrieve(1, "after", 9)).data())).isEqualTo("all");
    } finally {
      server.close();
      driver.close(false);
    }
  }

  @Test
  void aMalformedHeaderEndsItsConnectionAlone() throws IOException {
    listen(ENDLESS);
    try (Host host = connect(0)) {
      assertFatal(host, 0, pdu -> pdu.put(0, (byte) 7), 1, 0);
      assertFatal(host, 0, pdu -> pdu.put(1, (byte) 1), 1, 1);
      assertFatal(host, 0, pdu -> pdu.put(3, (byte) 71), 1, 3);
      assertFatal(host, 0, pdu -> pdu.putInt(4, 71), 1, 4);
      assertFatal(host, 0, pdu -> pdu.putInt(4, -1), 5, 0);
      assertFatal(host, 0, pdu -> pdu.putInt(4, 72 + (64 << 10) + 1), 5, 0);
      assertFatal(host, HostQueue.BOTH_DIGESTS, pdu -> pdu.put(20, (byte) 1), 3, 0);
      assertFatal(host, 0, pdu -> ByteBuffer.wrap(HostQueue.initializeRequest(0)), 2, 0);
      host.io.call(Request.of(0x00, 1)).ok();
    }
  }

  @Test
  void dataMustBeWhatWasAskedFor() throws IOException {
    listen(ENDLESS);
    try (Host host = connect(0)) {
      for (int[] wrong : new int[][] {{0, 1025}, {1, 10}, {-1, 10}}) {
        HostQueue queue = host.open(0);
        queue.submit(host.connectQueue(2).afterR2t());
        byte[] data = new byte[wrong[1]];
        queue.write(queue.dataPdu(queue.readPdu(), wrong[0], data));
        assertThat(queue.readPdu().getShort(8)).as("out of range").isEqualTo((short) 4);
      }
      HostQueue unasked = host.open(0);
      unasked.write(unasked.dataPdu(ByteBuffer.allocate(24), 0, new byte[4]));
      assertThat(unasked.readPdu().getShort(8)).as("out of sequence").isEqualTo((short) 2);
    }
  }

  @Test
  void damagedDataFailsItsCommandAndIsNotStored() throws IOException {
    listen(ENDLESS);
    try (Host host = connect(HostQueue.BOTH_DIGESTS)) {
      byte[] inCapsule = host.io.capsule(Request.store(1, "key", bytes("value")));
      inCapsule[inCapsule.length - 5] ^= 1;
      host.io.write(inCapsule);
      Response response = host.io.next();
      assertThat(response.status()).isEqualTo(0x22);
      assertThat(response.doNotRetry()).isFalse();

      host.io.submit(Request.store(1, "key", bytes("value")).afterR2t());
      byte[] asked = host.io.dataPdu(host.io.readPdu(), 0, bytes("value"));
      asked[asked.length - 5] ^= 1;
      host.io.write(asked);
      assertThat(host.io.next().status()).isEqualTo(0x22);
      assertThat(host.io.call(Request.keyed(0x14, 1, "key")).status()).isEqualTo(0x87);
    }
  }

  @Test
  void lengthsAndQueuesAreBounded() throws IOException {
    listen(ENDLESS);
    try (Host host = connect(0)) {
      for (int length : new int[] {(16 << 20) + 1, Integer.MAX_VALUE, -1}) {
        assertThat(host.io.call(Request.keyed(0x01, 1, "k").receiving(length)).status())
            .isEqualTo(2);
      }
      assertThat(host.open(0).call(Request.fabrics(0x01).receiving(1 << 20)).status()).isEqualTo(2);

      for (int waiting = 0; waiting <= Bounds.MAX_QUEUE_ENTRIES; waiting++) {
        host.io.submit(Request.store(1, "k", bytes("v")).afterR2t());
      }
      assertThat(host.io.readPdu().get(0)).as("one R2T").isEqualTo((byte) 9);
      assertThat(host.io.readPdu().get(0)).as("a termination").isEqualTo((byte) 3);
    }
  }

  @Test
  void silentStrangersMakeWayForAHost() throws IOException {
    listen(ENDLESS);
    try (Host before = connect(0)) {
      HostQueue oldest = before.open(0);
      for (int i = 0; i < TcpServer.MAX_STRANGERS; i++) {
        before.open(0);
      }
      assertThat(oldest.awaitEnd()).isZero();
      try (Host after = connect(0)) {
        after.io.call(Request.of(0x00, 1)).ok();
        before.io.call(Request.of(0x00, 1)).ok();
      }
    }
  }

  @Test
  void aHostThatStopsReadingHoldsUpNobody() throws IOException {
    listen(ENDLESS);
    try (Host deaf = connect(0);
        Host other = connect(0)) {
      askForMoreThanTheSocketsHold(deaf);
      other.io.call(Request.store(1, "large", bytes("replaced"))).ok();
      deaf.admin.call(Request.keepAlive()).ok();
    }
  }

  @Test
  void everyWaitForAHostEnds() throws IOException {
    listen(SHORT);
    try (HostQueue silent = new HostQueue(server.address());
        Host midPdu = connect(0);
        Host owingData = connect(0);
        Host deaf = connect(0);
        Host idle = connect(0)) {
      HostQueue neverConnects = idle.open(0);
      midPdu.io.write(new byte[] {4, 0, 72});
      owingData.io.submit(Request.store(1, "k", bytes("v")).afterR2t());
      askForMoreThanTheSocketsHold(deaf);

      for (HostQueue queue : List.of(silent, neverConnects, midPdu.io, owingData.io)) {
        queue.awaitEnd();
      }
      await("the deaf host's queue to be dropped", () -> canConnectFirstQueue(deaf));
      idle.io.call(Request.of(0x00, 1)).ok();
    }
  }

  /** Conversations that start out valid, with some of their bytes changed, dropped or repeated. */
  @Test
  void fuzzedPdus() throws IOException {
    listen(ENDLESS);
    List<Throwable> escaped = new CopyOnWriteArrayList<>();
    Thread.UncaughtExceptionHandler usual = Thread.getDefaultUncaughtExceptionHandler();
    Thread.setDefaultUncaughtExceptionHandler((thread, error) -> escaped.add(error));
    try (Host host = connect(0)) {
      Seeds.forEach(400, 50_000, seed -> fuzz(host, new SplittableRandom(seed)));
      host.io.call(Request.of(0x00, 1)).ok();
    } finally {
      Thread.setDefaultUncaughtExceptionHandler(usual);
    }
    assertThat(escaped).isEmpty();
  }

  private void fuzz(Host host, SplittableRandom random) {
    try (HostQueue queue = new HostQueue(server.address())) {
      List<byte[]> pdus = new ArrayList<>();
      if (random.nextInt(8) == 0) {
        pdus.add(HostQueue.initializeRequest(0));
      } else {
        queue.initialize(random.nextInt(4));
      }
      pdus.add(queue.capsule(host.connectQueue(random.nextInt(2, 9))));
      pdus.add(queue.capsule(Request.store(1, "a", noise(1, 100))));
      pdus.add(queue.capsule(Request.store(1, "b", noise(2, 100)).afterR2t()));
      ByteBuffer r2t =
          ByteBuffer.allocate(24).order(LITTLE_ENDIAN).putInt(8, 0xA003).putInt(16, 100);
      pdus.add(queue.dataPdu(r2t, 0, noise(2, 60)));
      pdus.add(queue.dataPdu(r2t, 60, noise(2, 40)));
      pdus.add(queue.capsule(Request.retrieve(1, "b", 200)));
      for (int left = random.nextInt(1, 4); left > 0; left--) {
        mutate(pdus, random);
      }
      for (byte[] pdu : pdus) {
        queue.write(pdu);
      }
      queue.stopSending();
      queue.awaitEnd();
    } catch (SocketException dropped) {
      // The target has hung up already, as it may.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void mutate(List<byte[]> pdus, SplittableRandom random) {
    int which = random.nextInt(pdus.size());
    byte[] pdu = pdus.get(which);
    switch (random.nextInt(8)) {
      case 0 -> pdus.remove(which);
      case 1 -> pdus.add(random.nextInt(pdus.size()), pdu.clone());
      case 2 -> pdus.set(which, Arrays.copyOf(pdu, random.nextInt(1, pdu.length + 1)));
      case 3, 4 -> pdu[random.nextInt(Math.min(pdu.length, 8))] = (byte) random.nextInt();
      default -> pdu[random.nextInt(Math.min(pdu.length, 72))] ^= (byte) (1 << random.nextInt(8));
    }
  }

  private static void askForMoreThanTheSocketsHold(Host host) throws IOException {
    host.io.call(Request.store(1, "large", noise(1, 1 << 20))).ok();
    for (int i = 0; i < 100; i++) {
      host.io.submit(Request.retrieve(1, "large", 1 << 20));
    }
  }

  private boolean canConnectFirstQueue(Host host) {
    try (HostQueue queue = new HostQueue(server.address()).initialize(0)) {
      return queue.call(host.connectQueue(1)).status() == 0;
    } catch (IOException e) {
      return false;
    }
  }

  private static void assertFatal(
      Host host, int digests, UnaryOperator<ByteBuffer> damage, int reason, int fieldOffset)
      throws IOException {
    HostQueue queue = host.open(digests);
    ByteBuffer connect = ByteBuffer.wrap(queue.capsule(host.connectQueue(2))).order(LITTLE_ENDIAN);
    queue.write(damage.apply(connect).array());
    ByteBuffer pdu = queue.readPdu();
    assertThat(List.of((int) pdu.get(0), (int) pdu.getShort(8), pdu.getInt(10)))
        .containsExactly(3, reason, fieldOffset);
    assertThat(queue.awaitEnd()).isZero();
  }

  private void listen(Duration patience) {
    InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    server = TcpServer.start(loopback, subsystem, patience);
  }

  private Host connect(int digests) throws IOException {
    return new Host(server.address(), subsystem.nqn(), digests);
  }
}
