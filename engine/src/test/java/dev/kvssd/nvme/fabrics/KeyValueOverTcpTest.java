package dev.kvssd.nvme.fabrics;

import static dev.kvssd.Fixtures.bytes;
import static dev.kvssd.Fixtures.key;
import static dev.kvssd.Fixtures.noise;
import static dev.kvssd.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kvssd.Device;
import dev.kvssd.DeviceRecorder;
import dev.kvssd.Namespace;
import dev.kvssd.Settings;
import dev.kvssd.Target;
import dev.kvssd.TargetOptions;
import dev.kvssd.nvme.tcp.Host;
import dev.kvssd.nvme.tcp.HostQueue;
import dev.kvssd.nvme.tcp.Request;
import dev.kvssd.nvme.tcp.Response;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Key Value command set and the vendor's searches, as a stock host sends them. */
class KeyValueOverTcpTest {
  private static final int FIND = 0xD1;
  private static final int FETCH = 0xD2;
  private static final int QUERY = 0xD5;
  private static final int EXECUTE = 0xD9;

  private Device device;
  private Namespace pairs;
  private Target target;
  private Host host;

  @BeforeEach
  void connect(@TempDir Path folder) throws IOException {
    device = Device.temporary(folder, Settings.defaults().with("size", "64M"));
    pairs = device.namespace("default");
    target = device.listen(TargetOptions.onLoopback(0));
    host = new Host(target.address(), target.nqn(), HostQueue.BOTH_DIGESTS);
  }

  @AfterEach
  void close() throws IOException {
    host.close();
    device.close();
  }

  @Test
  void aRecordingHasTheCommandsOfAHost() throws IOException {
    DeviceRecorder recorder = device.record();
    host.io.call(Request.store(1, "key", bytes("value"))).ok();
    assertThat(recorder.stop().frames().stream().flatMap(frame -> frame.slowest().stream()))
        .anyMatch(request -> request.command().equals("Store"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4096, 8193, 131_072, 131_073, 16 << 20})
  void aValueOfAnySizeGoesThereAndBack(int size) throws IOException {
    byte[] value = noise(size, size);
    host.io.call(Request.store(1, "sixteen-byte-key", value)).ok();
    assertThat(pairs.get(bytes("sixteen-byte-key")).orElseThrow()).isEqualTo(value);
    assertThat(host.io.call(Request.retrieve(1, "sixteen-byte-key", 16 << 20)).data())
        .isEqualTo(value);

    Response sizeOnly = host.io.call(Request.retrieve(1, "sixteen-byte-key", 0)).ok();
    assertThat(sizeOnly.dword0()).isEqualTo(size);
  }

  @Test
  void conditionsAndMissingKeys() throws IOException {
    assertThat(status(Request.store(1, "key", bytes("v")).withBit(11, 8))).isEqualTo(0x87);
    assertThat(status(Request.store(1, "key", bytes("v")).withBit(11, 9))).isZero();
    assertThat(status(Request.store(1, "key", bytes("w")).withBit(11, 9))).isEqualTo(0x89);
    assertThat(status(Request.keyed(0x14, 1, "key"))).isZero();
    assertThat(status(Request.keyed(0x10, 1, "key"))).isZero();
    assertThat(status(Request.keyed(0x10, 1, "key"))).isZero();
    assertThat(status(Request.retrieve(1, "key", 9))).isEqualTo(0x87);
  }

  @Test
  void aStoreMayForbidCompression() throws IOException {
    byte[] zeros = new byte[10_000];
    host.io.call(Request.store(1, "a", zeros)).ok();
    assertThat(pairs.info().storedBytes()).isLessThan(1000);
    host.io.call(Request.store(1, "b", zeros).withBit(11, 10).withBit(11, 9)).ok();
    assertThat(pairs.info().storedBytes()).isBetween(10_000L, 11_000L);
    assertThat(status(Request.store(1, "b", zeros).withBit(11, 10).withBit(11, 9))).isEqualTo(0x89);
    assertThat(host.io.call(Request.retrieve(1, "a", 10_000).withBit(11, 8)).data())
        .isEqualTo(zeros);
  }

  @Test
  void dwordTenSaysHowMuchOfTheBufferCounts() throws IOException {
    host.io.call(Request.store(1, "key", bytes("value and padding")).dword(10, 5)).ok();
    assertThat(text(host.io.call(Request.retrieve(1, "key", 99)).data())).isEqualTo("value");
    assertThat(text(host.io.call(Request.retrieve(1, "key", 99).dword(10, 2)).data()))
        .isEqualTo("va");
    assertThat(text(host.io.call(Request.retrieve(1, "key", 3).dword(10, -1)).data()))
        .isEqualTo("val");
    assertThat(status(Request.store(1, "key", bytes("short")).dword(10, 6))).isEqualTo(0x85);
  }

  @Test
  void longKeysCannotTravelAndAreNotListed() throws IOException {
    String longKey = "a key of 17 bytes";
    for (String key : List.of("a", longKey, "b")) {
      pairs.put(bytes(key), bytes("v"));
    }
    assertThat(status(Request.store(1, longKey, bytes(longKey + "value")))).isEqualTo(0x86);
    for (int opcode : new int[] {0x02, 0x06, 0x10, 0x14}) {
      assertThat(status(Request.keyed(opcode, 1, longKey))).isEqualTo(0x86);
    }
    assertThat(status(Request.keyed(0x14, 1, ""))).isEqualTo(0x86);
    assertThat(HexFormat.of().formatHex(host.io.call(Request.list(1, "", 2 << 20)).data()))
        .isEqualTo("02000000" + "01006100" + "01006200");
  }

  @Test
  void completionsCarryTheirCommandTheQueueAndItsHead() throws IOException {
    HostQueue third = host.open(0);
    assertThat(third.call(host.connectQueue(3)).head()).isOne();
    for (int round = 0; round < 3; round++) {
      Set<Integer> ids = new HashSet<>();
      for (int n = 0; n < 31; n++) {
        Request store = Request.store(1, round + "-" + n, noise(n, 500));
        ids.add(third.submit(n % 3 == 0 ? store.afterR2t() : store));
      }
      Response last = null;
      while (!ids.isEmpty()) {
        last = third.next().ok();
        assertThat(ids.remove(last.commandId())).isTrue();
        assertThat(last.queueId()).isEqualTo(3);
      }
      assertThat(last.head()).isEqualTo((1 + 31 * (round + 1)) % 32);
      assertThat(pairs.get(bytes(round + "-27"))).contains(noise(27, 500));
    }
  }

  @Test
  void aResultIsFetchedInPiecesOnAnyQueue() throws IOException {
    StringBuilder rows = new StringBuilder();
    for (int n = 0; n < 2000; n++) {
      pairs.put(key(n), bytes("{\"n\":" + n + ",\"odd\":\"" + (n % 2 == 1 ? "yes" : "no") + "\"}"));
      rows.append(n % 2 == 1 ? "[" + n + ",\"yes\"]\n" : "");
    }
    host.io.call(search(QUERY, "SELECT n, odd FROM t WHERE odd = 'yes'\0\0")).ok();
    host.io.call(search(FIND, "n\0" + 1999).dword(12, 3)).ok();

    HostQueue other = host.open(0);
    other.call(host.connectQueue(2)).ok();
    assertThat(fetch(other, 0)).isEqualTo(rows.toString());
    assertThat(fetch(other, 3)).isEqualTo("{\"n\":1999,\"odd\":\"yes\"}\n");
    assertThat(status(Request.of(FETCH, 1).dword(12, 1).receiving(9))).isEqualTo(0x0C);
    assertThat(status(search(QUERY, "SELECT n FROM t").dword(12, 4))).isEqualTo(0x02);
  }

  @Test
  void aKernelRunsOnItsParameters() throws IOException {
    pairs.put(
        bytes("count"),
        bytes(
            """
            (module (import "kvssd" "param_count" (func $count (result i32)))
              (func (export "run") (result i64)
                (i64.add (i64.const 5000000000) (i64.extend_i32_u (call $count)))))"""));
    host.io.call(Request.keyed(EXECUTE, 1, "count").sending(bytes("a\nb\n"))).ok();
    assertThat(fetch(host.io, 0)).isEqualTo("5000000002\n");
  }

  @Test
  void aRefusalLeavesItsReasonToBeFetched() throws IOException {
    assertThat(status(search(QUERY, "SELECT FROM"))).isEqualTo(0x02);
    assertThat(fetch(host.io, 0)).contains("^");
    assertThat(status(Request.keyed(EXECUTE, 1, "absent"))).isEqualTo(0x02);
    assertThat(fetch(host.io, 0)).contains("no kernel under the key 'absent'");
  }

  @Test
  void aResultIsBoundedAndOneThatIsTooLongSaysSo() throws IOException {
    String text = "x".repeat(1 << 20);
    for (int n = 0; n < 64; n++) {
      pairs.put(key(n), bytes("{\"a\":\"" + text + "\"}"));
    }
    assertThat(status(search(QUERY, "SELECT a FROM t"))).isEqualTo(0x02);
    assertThat(fetch(host.io, 0)).contains("at most 64 MiB", "LIMIT");
    host.io.call(search(QUERY, "SELECT a FROM t LIMIT 1")).ok();
    assertThat(fetch(host.io, 0)).isEqualTo("[\"" + text + "\"]\n");
  }

  /** A cursor would not outlive the power, so this shows that none is left open. */
  @Test
  void aResultThatAwaitsItsHostHoldsNothingInTheDevice() throws IOException {
    for (int n = 0; n < 2000; n++) {
      pairs.put(key(n), bytes("{\"a\":1}"));
    }
    host.io.call(search(FIND, "a\0" + 1)).ok();
    device.powerCycle();
    assertThat(fetch(host.io, 0)).isEqualTo("{\"a\":1}\n".repeat(2000));
  }

  @ParameterizedTest
  @ValueSource(ints = {0x00, 0x01, 0x02, 0x06, 0x10, 0x14, FIND, QUERY, EXECUTE})
  void aNamespaceThatWasJustDestroyedIsInvalid(int opcode) throws IOException {
    int id = device.createNamespace("doomed").id();
    host.io.call(Request.of(0x00, id)).ok();
    device.destroyNamespace("doomed");
    assertThat(status(Request.keyed(opcode, id, "key"))).isEqualTo(0x0B);
  }

  private static Request search(int opcode, String request) {
    return Request.of(opcode, 1).sending(bytes(request));
  }

  private static String fetch(HostQueue queue, int tag) throws IOException {
    StringBuilder all = new StringBuilder();
    while (true) {
      Response piece = queue.call(Request.of(FETCH, 1).dword(12, tag).receiving(1000)).ok();
      assertThat(piece.data()).hasSize(piece.dword0());
      if (piece.dword0() == 0) {
        return all.toString();
      }
      all.append(text(piece.data()));
    }
  }

  private int status(Request request) throws IOException {
    return host.io.call(request).status();
  }
}
