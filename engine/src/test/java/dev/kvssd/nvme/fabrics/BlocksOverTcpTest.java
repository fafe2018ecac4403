package dev.kvssd.nvme.fabrics;

import static dev.kvssd.Fixtures.bytes;
import static dev.kvssd.Fixtures.noise;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kvssd.Device;
import dev.kvssd.Fixtures;
import dev.kvssd.controller.Controller;
import dev.kvssd.controller.command.Requests;
import dev.kvssd.controller.firmware.Firmware;
import dev.kvssd.image.file.MappedFile;
import dev.kvssd.image.file.Medium;
import dev.kvssd.nvme.host.Driver;
import dev.kvssd.nvme.host.LocalTransport;
import dev.kvssd.nvme.tcp.Host;
import dev.kvssd.nvme.tcp.HostQueue;
import dev.kvssd.nvme.tcp.Request;
import dev.kvssd.nvme.tcp.Response;
import dev.kvssd.nvme.tcp.TcpServer;
import dev.kvssd.nvme.vendor.UpkeepFunctions;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The standard's block commands, as a stock host sends them. */
class BlocksOverTcpTest {
  private static final int DISK = 2;
  private static final int BLOCK = 4096;
  private static final int WRITE = 0x01;
  private static final int READ = 0x02;
  private static final int WRITE_ZEROES = 0x08;
  private static final int FUA = 30;

  private final AtomicInteger syncs = new AtomicInteger();
  private Driver driver;
  private TcpServer server;
  private Host host;

  @BeforeEach
  void connect(@TempDir Path folder) throws IOException {
    Path image = folder.resolve("dev.img");
    try (Device device = Fixtures.format(image)) {
      device.blockNamespaces().create("disk", 256 * BLOCK);
    }
    Firmware firmware =
        Firmware.open(countingSyncs(MappedFile.open(image, true)), Firmware.Access.WRITE);
    driver = new Driver(new LocalTransport(new Controller(firmware, true), image));
    Subsystem subsystem = new Subsystem(driver, List.of(), null);
    server = TcpServer.start(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), subsystem);
    host = new Host(server.address(), subsystem.nqn(), 0);
  }

  @AfterEach
  void close() throws IOException {
    host.close();
    server.close();
    driver.close(false);
  }

  @Test
  void identifyDescribesADisk() throws IOException {
    ByteBuffer fields = host.admin.call(Request.identify(0, DISK)).ok().fields();
    assertThat(fields.getLong(0)).isEqualTo(256);
    assertThat(1 << fields.get(130)).isEqualTo(BLOCK);
    assertThat(host.admin.call(Request.identify(3, DISK)).fields().getLong(20)).isEqualTo(0x104);
    assertThat(host.admin.call(Request.identify(7, 0)).ids()).containsExactly(DISK);
  }

  @Test
  void zeroedAndDeallocatedBlocksReadAsZeros() throws IOException {
    byte[] model = noise(1, 100 * BLOCK);
    host.io.call(write(156, model)).ok();
    host.io.call(Request.blocks(WRITE_ZEROES, DISK, 157, 2)).ok();
    host.io.call(dataset(160, 1, 250, 6)).ok();
    host.io.call(dataset(170, 10).dword(11, 0b011)).ok();

    for (int[] zeros : new int[][] {{1, 3}, {4, 5}, {94, 100}}) {
      Arrays.fill(model, zeros[0] * BLOCK, zeros[1] * BLOCK, (byte) 0);
    }
    assertThat(host.io.call(read(156, 100)).data()).isEqualTo(model);
    assertThat(host.io.call(read(0, 1)).data()).isEqualTo(new byte[BLOCK]);
  }

  @Test
  void aWrongRangeChangesNothing() throws IOException {
    host.io.call(write(0, noise(1, BLOCK))).ok();
    for (long first : new long[] {255, 256, 1L << 32, Long.MAX_VALUE, -1}) {
      assertThat(status(read(first, 2))).isEqualTo(0x80);
      assertThat(status(write(first, new byte[2 * BLOCK]))).isEqualTo(0x80);
      assertThat(status(Request.blocks(WRITE_ZEROES, DISK, first, 2))).isEqualTo(0x80);
      assertThat(status(dataset(0, 1, first, 2))).isEqualTo(0x80);
    }
    assertThat(status(write(0, new byte[BLOCK]).dword(12, 1))).isEqualTo(0x0F);
    assertThat(status(dataset(0, 1).sending(new byte[15]))).isEqualTo(0x0F);
    assertThat(host.io.call(read(0, 1)).data()).isEqualTo(noise(1, BLOCK));
  }

  /**
   * Store and Retrieve share their opcodes with Write and Read, but their fields never fit both.
   */
  @Test
  void aCommandOfTheOtherSetFails() throws IOException {
    assertThat(status(Request.store(DISK, "k", new byte[BLOCK]))).isEqualTo(0x80);
    assertThat(status(Request.keyed(0x10, DISK, "k"))).isEqualTo(0x01);
    assertThat(status(Request.blocks(WRITE, 1, 0, 1).sending(new byte[BLOCK]))).isEqualTo(0x86);
    assertThat(status(Request.blocks(WRITE_ZEROES, 1, 0, 1))).isEqualTo(0x01);
  }

  @Test
  void aDiskWhoseRoomPairsHaveTakenRefusesWritesAndLosesNothing() throws IOException {
    byte[] model = Arrays.copyOf(noise(1, 8 * BLOCK), 256 * BLOCK);
    host.io.call(write(0, Arrays.copyOf(model, 8 * BLOCK))).ok();
    int pairs = 0;
    while (status(Request.store(1, "k" + pairs, noise(pairs, BLOCK))) == 0) {
      pairs++;
    }

    Response refusal = host.io.call(write(0, noise(2, model.length)));
    assertThat(refusal.status()).isEqualTo(0x81);
    assertThat(refusal.doNotRetry()).isTrue();
    byte[] after = host.io.call(read(0, 256)).ok().data();
    int written = Arrays.mismatch(after, noise(2, model.length)) / BLOCK * BLOCK;
    System.arraycopy(noise(2, model.length), 0, model, 0, written);
    assertThat(after).as("its first few blocks, and then the old ones").isEqualTo(model);

    for (int n = 0; n < pairs; n++) {
      assertThat(driver.retrieve(1, bytes("k" + n))).isEqualTo(noise(n, BLOCK));
      driver.delete(1, bytes("k" + n));
    }
    host.io.call(write(0, noise(2, model.length))).ok();
  }

  @Test
  void damageIsAnErrorOfTheMedium() throws IOException {
    host.io.call(write(0, noise(1, BLOCK))).ok();
    driver.call(UpkeepFunctions.FLIP_IN_VALUE, DISK, new Requests.FlipInValue(new byte[8], 9));
    assertThat(status(read(0, 1))).isEqualTo(0x281);
  }

  @Test
  void flushFuaShutdownAndADisabledCacheEachReachTheHostsDisk() throws IOException {
    Request write = write(0, noise(1, BLOCK));
    host.io.call(write).ok();
    assertThat(syncs(host.io, write)).as("an ordinary write").isFalse();
    assertThat(syncs(host.io, Request.of(0x00, DISK))).as("Flush").isTrue();
    assertThat(syncs(host.io, write(1, noise(2, BLOCK)).withBit(12, FUA))).as("FUA").isTrue();
    host.admin.call(Request.setFeature(0x06, 0)).ok();
    assertThat(syncs(host.io, Request.store(1, "k", bytes("v")))).as("no cache").isTrue();

    host.admin.call(Request.setFeature(0x06, 1)).ok();
    host.io.call(write).ok();
    assertThat(syncs(host.admin, Request.setConfiguration(Host.ENABLED | 1 << 14))).isTrue();
  }

  private boolean syncs(HostQueue queue, Request request) throws IOException {
    int before = syncs.get();
    queue.call(request).ok();
    return syncs.get() > before;
  }

  private Medium countingSyncs(Medium file) {
    InvocationHandler counter =
        (proxy, method, arguments) -> {
          syncs.addAndGet(method.getName().equals("sync") ? 1 : 0);
          return method.invoke(file, arguments);
        };
    return (Medium)
        Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Medium.class}, counter);
  }

  private int status(Request request) throws IOException {
    return host.io.call(request).status();
  }

  private static Request read(long first, int count) {
    return Request.blocks(READ, DISK, first, count).receiving(count * BLOCK);
  }

  private static Request write(long first, byte[] data) {
    return Request.blocks(WRITE, DISK, first, data.length / BLOCK).sending(data);
  }

  /** Deallocates ranges, each given as its first block and its count. Linux always sends 4 KiB. */
  private static Request dataset(long... ranges) {
    ByteBuffer data = ByteBuffer.allocate(4096).order(LITTLE_ENDIAN);
    for (int i = 0; i < ranges.length; i += 2) {
      data.putInt(0).putInt((int) ranges[i + 1]).putLong(ranges[i]);
    }
    return Request.of(0x09, DISK)
        .dword(10, ranges.length / 2 - 1)
        .dword(11, 0b100)
        .sending(data.array());
  }
}
