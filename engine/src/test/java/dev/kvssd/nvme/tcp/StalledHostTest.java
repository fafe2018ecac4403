package dev.kvssd.nvme.tcp;

import static dev.kvssd.Fixtures.await;
import static dev.kvssd.Fixtures.bytes;
import static dev.kvssd.Fixtures.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kvssd.Device;
import dev.kvssd.Settings;
import dev.kvssd.controller.Controller;
import dev.kvssd.controller.firmware.Firmware;
import dev.kvssd.error.HostFailureException;
import dev.kvssd.nvme.fabrics.Subsystem;
import dev.kvssd.nvme.host.Driver;
import dev.kvssd.nvme.host.LocalTransport;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Hosts that stall amid long data. This target never drops one, so a command that had to wait for
 * such a host would wait for ever.
 */
class StalledHostTest {
  private static final String TEMPORARY_FOLDER = "java.io.tmpdir";
  private static final int PART = 128 << 10;
  private static final byte[] THREE_PARTS = noise(1, 3 * PART);
  private static final byte[] LONGEST = noise(2, 16 << 20);

  private final String usualFolder = System.getProperty(TEMPORARY_FOLDER);
  private final List<Host> hosts = new ArrayList<>();
  private Path spools;
  private Driver driver;
  private Subsystem subsystem;
  private TcpServer server;

  @BeforeEach
  void listen(@TempDir Path folder) throws IOException {
    Path image = folder.resolve("dev.img");
    Device.format(image, Settings.defaults().with("size", "128M")).close();
    driver = new Driver(new LocalTransport(Controller.open(image, Firmware.Access.WRITE), image));
    spools = Files.createDirectory(folder.resolve("spools")).toRealPath();
    subsystem = new Subsystem(driver, List.of(), null);
    InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    server = TcpServer.start(loopback, subsystem, Duration.ofDays(1));
    System.setProperty(TEMPORARY_FOLDER, spools.toString());
  }

  @AfterEach
  void close() throws IOException {
    System.setProperty(TEMPORARY_FOLDER, usualFolder);
    for (Host host : hosts) {
      host.close();
    }
    server.close();
    driver.close(false);
  }

  @Test
  void allOtherHostsStallOnAllTheirQueuesAndDelayNothing() throws IOException {
    Host honest = connect();
    honest.io.call(Request.store(1, "longest", LONGEST)).ok();
    Map<HostQueue, ByteBuffer> owing = new LinkedHashMap<>();
    for (int others = 0; others < 15; others++) {
      Host host = connect();
      if (others < 3) {
        stopReading(host.io);
      } else {
        host.io.submit(Request.store(1, "never sent", LONGEST));
      }
      for (int id = 2; id <= 8; id++) {
        HostQueue queue = host.open(0);
        queue.call(host.connectQueue(id)).ok();
        owing.put(queue, sendAllButTheLastPart(queue));
      }
    }

    byte[] value = noise(3, LONGEST.length);
    honest.io.call(Request.store(1, "honest", value)).ok();
    assertThat(honest.io.call(Request.retrieve(1, "honest", value.length)).data()).isEqualTo(value);

    for (Map.Entry<HostQueue, ByteBuffer> stalled : owing.entrySet()) {
      sendPart(stalled.getKey(), stalled.getValue(), 2);
      stalled.getKey().next().ok();
    }
    assertThat(driver.retrieve(1, bytes("slow"))).as("nobody was evicted").isEqualTo(THREE_PARTS);
  }

  @Test
  void dataMayTrickleInPartsOfAnySize() throws IOException {
    HostQueue queue = connect().io;
    queue.submit(Request.store(1, "slow", THREE_PARTS));
    ByteBuffer r2t = queue.readPdu();
    for (int at = 0, size = 1; at < THREE_PARTS.length; size = size * 7 % 50_021) {
      int end = Math.min(at + size, THREE_PARTS.length);
      queue.write(queue.dataPdu(r2t, at, Arrays.copyOfRange(THREE_PARTS, at, end)));
      at = end;
    }
    queue.next().ok();
    assertThat(driver.retrieve(1, bytes("slow"))).isEqualTo(THREE_PARTS);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void whatWaitsForAHostIsInFilesThatGoWithIt() throws IOException {
    Host leaves = connect();
    Host resets = connect();
    leaves.io.call(Request.store(1, "longest", LONGEST)).ok();
    leaves.io.call(Request.store(1, "record", bytes("{\"a\":1}" + " ".repeat(PART)))).ok();
    for (Host host : hosts) {
      host.io.call(Request.of(0xD1, 1).sending(bytes("a\0" + 1))).ok();
    }
    stopReading(leaves.io);
    sendAllButTheLastPart(resets.io);
    assertThat(openSpools()).as("two results, an answer and a value").isEqualTo(4);
    assertThat(spools).as("the files have no names").isEmptyDirectory();

    leaves.close();
    resets.admin.call(Request.setConfiguration(0)).ok();
    await("the files to be closed", () -> openSpools() == 0);
  }

  @Test
  void withoutATemporaryFolderOnlyLongDataFails() throws IOException {
    HostQueue queue = connect().io;
    queue.call(Request.store(1, "key", THREE_PARTS)).ok();
    String record = "{\"a\":1}" + " ".repeat(PART);
    queue.call(Request.store(1, "record", bytes(record))).ok();
    queue.call(Request.of(0xD1, 1).sending(bytes("a\0" + 1))).ok();
    Files.delete(spools);
    assertThat(queue.call(Request.of(0xD2, 1).receiving(1 << 20)).ok().data())
        .isEqualTo(bytes(record.substring(0, PART)));
    assertThat(queue.call(Request.store(1, "key", noise(4, PART + 1))).status()).isEqualTo(0xC0);
    assertThat(queue.call(Request.retrieve(1, "key", PART + 1)).status()).isEqualTo(0xC0);
    assertThat(queue.call(Request.retrieve(1, "key", PART)).data())
        .isEqualTo(Arrays.copyOf(THREE_PARTS, PART));
    assertThatThrownBy(() -> new Subsystem(driver, List.of(), null))
        .isInstanceOf(HostFailureException.class)
        .hasMessageContainingAll(spools.toString(), "TMPDIR");
  }

  /** The target is left in the middle of an answer that is more than the sockets hold. */
  private static void stopReading(HostQueue queue) throws IOException {
    queue.submit(Request.retrieve(1, "longest", LONGEST.length));
    queue.readPdu();
  }

  /** Returns the R2T once the target has the parts, which the answer to a later command shows. */
  private static ByteBuffer sendAllButTheLastPart(HostQueue queue) throws IOException {
    queue.submit(Request.store(1, "slow", THREE_PARTS));
    ByteBuffer r2t = queue.readPdu();
    sendPart(queue, r2t, 0);
    sendPart(queue, r2t, 1);
    queue.call(Request.keyed(0x14, 1, "slow"));
    return r2t;
  }

  private static void sendPart(HostQueue queue, ByteBuffer r2t, int part) throws IOException {
    int start = part * PART;
    queue.write(queue.dataPdu(r2t, start, Arrays.copyOfRange(THREE_PARTS, start, start + PART)));
  }

  private long openSpools() {
    return Stream.of(new File("/proc/self/fd").listFiles()).filter(this::isSpool).count();
  }

  private boolean isSpool(File descriptor) {
    try {
      return Files.readSymbolicLink(descriptor.toPath()).startsWith(spools);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }

  private Host connect() throws IOException {
    Host host = new Host(server.address(), subsystem.nqn(), 0);
    hosts.add(host);
    return host;
  }
}
