package dev.kvssd;

import static dev.kvssd.Fixtures.bytes;
import static dev.kvssd.Fixtures.key;
import static dev.kvssd.Fixtures.noise;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kvssd.error.InvalidInputException;
import dev.kvssd.inspect.Atlas;
import dev.kvssd.inspect.BlockMap;
import dev.kvssd.inspect.DeviceInfo;
import dev.kvssd.inspect.FtlMap;
import dev.kvssd.inspect.KeyView;
import dev.kvssd.inspect.KeyView.Finding;
import dev.kvssd.inspect.KeyView.Value;
import dev.kvssd.inspect.LevelMap;
import dev.kvssd.inspect.Maps;
import dev.kvssd.inspect.PageState;
import dev.kvssd.inspect.PageView;
import dev.kvssd.inspect.TableView;
import dev.kvssd.trust.Seeds;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The maps agree with a model of the pairs and with each other, and looking changes nothing. */
class MapsTest {
  private static final int KEYS = 120;
  private static final int WRITES = 1500;
  private static final int ALL = Integer.MAX_VALUE;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"tuned", "ilsm", "nvmkv"})
  void tellTheTruthAfterRandomWrites(String design) {
    Seeds.forEach(
        1,
        20,
        seed -> {
          try (Device device = format(design, seed)) {
            Map<Integer, byte[]> model = churn(device, seed);
            checkKeys(device.inspect(), model);
            checkFlashAgainstFtl(device.inspect());
            checkLiveRecords(device.inspect(), model);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"tuned", "nvmkv"})
  void lookingCostsTheDeviceNothing(String design) {
    try (Device watched = format(design, 1);
        Device alone = format(design, 2)) {
      churn(watched, 1);
      churn(alone, 1);
      for (Device device : List.of(watched, alone)) {
        device.flush();
        device.powerCycle();
      }
      Maps maps = watched.inspect();
      maps.atlas();
      for (int n = 0; n < KEYS; n++) {
        maps.key("default", key(n));
        maps.page(n);
        watched.namespace("default").get(key(n));
        alone.namespace("default").get(key(n));
      }
      assertThat(watched.info()).isEqualTo(alone.info());
      assertThat(watched.clock().nowNanos()).isEqualTo(alone.clock().nowNanos());
    }
  }

  @Test
  void tablesHoldWhatTheLevelsSay() {
    try (Device device = format("cerberus", 1)) {
      churn(device, 1);
      LevelMap map = device.inspect().levels();
      assertThat(map.groups().get(0).levels()).hasSizeGreaterThan(1);
      for (LevelMap.Level level : map.groups().get(0).levels()) {
        int lastRank = -1;
        for (LevelMap.Table table : level.tables()) {
          assertThat(table.range().smallestRank()).isGreaterThan(lastRank);
          lastRank = table.range().largestRank();
          TableView view = device.inspect().table(table.id(), ALL);
          assertThat(view.level()).isEqualTo(level.level());
          assertThat(view.entries()).hasSize(table.entries());
          assertThat(view.entries().get(table.entries() - 1).key().key())
              .isEqualTo(table.range().largest().key());
          int ppn = view.pages().get(0).address().orElseThrow().ppn();
          assertThat(device.inspect().page(ppn).table()).hasValue(table.id());
        }
      }
    }
  }

  @Test
  void showOneStateThroughAMountThatIsBeingWritten() throws InterruptedException {
    try (Device device = format("cerberus", 1)) {
      Mount mount = device.serve();
      Thread writer = new Thread(() -> churn(device, 1));
      try (mount;
          Device remote = Device.open(folder.resolve("1.img"), Fixtures.READER)) {
        writer.start();
        do {
          Atlas atlas = remote.inspect().atlas();
          int mapped =
              atlas.ftl().orElseThrow().spaces().stream().mapToInt(FtlMap.Space::usedPages).sum();
          int valid = atlas.blocks().blocks().stream().mapToInt(BlockMap.Block::validPages).sum();
          assertThat(valid).as("all but the open page").isEqualTo(mapped - 1);
          assertThat(atlas.blocks().damage()).isEmpty();
        } while (writer.isAlive());
        assertThat(remote.isRemote()).isTrue();
        assertThat(remote.inspect().blocks()).isEqualTo(device.inspect().blocks());
      } finally {
        writer.join();
      }
    }
  }

  @Test
  void refuseWhatIsNotThere() {
    try (Device device = format("tuned", 1)) {
      Maps maps = device.inspect();
      List<Runnable> calls =
          List.of(
              () -> maps.page(-1),
              () -> maps.page(ALL),
              () -> maps.block(ALL),
              () -> maps.table(1, 1),
              () -> maps.ftl(-1, 1),
              () -> maps.log(0, -1),
              () -> maps.key("nobody", bytes("k")),
              () -> maps.key("default", new byte[0]));
      calls.forEach(
          call -> assertThatThrownBy(call::run).isInstanceOf(InvalidInputException.class));
      assertThat(maps.log(Long.MAX_VALUE, ALL).spans()).isEmpty();
      assertThat(maps.ftl(Long.MAX_VALUE, ALL).spaces())
          .allMatch(space -> space.entries().isEmpty());
    }
  }

  private Device format(String design, long name) {
    return Device.format(
        folder.resolve(name + ".img"),
        Settings.defaults().with("design", design).with("geometry", "classroom"));
  }

  /** Writes the device over twice, so that it has cleaned and collected. */
  private static Map<Integer, byte[]> churn(Device device, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Namespace pairs = device.namespace("default");
    Map<Integer, byte[]> model = new HashMap<>();
    for (int write = 0; write < WRITES; write++) {
      int n = random.nextInt(KEYS);
      if (random.nextInt(10) == 0) {
        pairs.delete(key(n));
        model.remove(n);
      } else {
        byte[] value = noise(write, random.nextInt(random.nextBoolean() ? 100 : 9000));
        pairs.put(key(n), value);
        model.put(n, value);
      }
    }
    return model;
  }

  private static void checkKeys(Maps maps, Map<Integer, byte[]> model) {
    for (int n = 0; n < KEYS; n++) {
      KeyView view = maps.key("default", key(n));
      assertThat(view.damage()).isEmpty();
      byte[] value = model.get(n);
      if (value == null) {
        assertThat(newest(view)).isEmpty();
      } else {
        Value found = newest(view).orElseThrow();
        assertThat(found.valueBytes()).hasValue(value.length);
        assertThat(found.start()).isEqualTo(startOf(value));
        assertThat(found.pieces().stream().mapToInt(KeyView.Piece::bytes).sum())
            .isEqualTo(found.recordBytes());
      }
    }
  }

  /** The first 64 bytes, less the start of a UTF-8 character that goes on beyond them. */
  private static byte[] startOf(byte[] value) {
    Matcher split =
        Pattern.compile("(?s)(.{61,63})[\\xC0-\\xFF][\\x80-\\xBF]+")
            .matcher(new String(value, ISO_8859_1));
    boolean splits = value.length > 64 && split.region(0, 65).matches();
    return Arrays.copyOf(value, splits ? split.end(1) : Math.min(64, value.length));
  }

  private static Optional<Value> newest(KeyView view) {
    if (view.hashing().isPresent()) {
      return view.hashing().get().probes().stream()
          .flatMap(probe -> probe.value().stream())
          .findFirst();
    }
    return view.stops().stream()
        .filter(stop -> stop.finding() == Finding.VALUE || stop.finding() == Finding.TOMBSTONE)
        .findFirst()
        .flatMap(KeyView.Stop::value);
  }

  private static void checkFlashAgainstFtl(Maps maps) {
    List<Integer> mapped = new ArrayList<>();
    for (FtlMap.Space space : maps.ftl(0, ALL).spaces()) {
      space.entries().forEach(entry -> entry.ppn().ifPresent(mapped::add));
      assertThat(space.freeList().size() + space.partialList().size()).isEqualTo(space.freePages());
    }
    BlockMap flash = maps.blocks();
    assertThat(flash.damage()).isEmpty();
    assertThat(flash.blocks()).anyMatch(block -> block.erases().orElse(0) > 0);
    List<Integer> valid = new ArrayList<>();
    for (BlockMap.Block block : flash.blocks()) {
      for (int page = 0; page < block.pages().size(); page++) {
        if (!Set.of(PageState.FREE, PageState.STALE).contains(block.pages().get(page))) {
          valid.add(block.block() * block.pages().size() + page);
        }
      }
    }
    assertThat(valid).isEqualTo(mapped.stream().sorted().toList());
  }

  /** Every pair that has left the open page is live in exactly one page, and counted in the log. */
  private static void checkLiveRecords(Maps maps, Map<Integer, byte[]> model) {
    List<String> expected = new ArrayList<>();
    long liveBytes = 0;
    int firstRepacked = maps.ftl(0, 0).spaces().get(1).firstLpn();
    for (int n : model.keySet()) {
      List<KeyView.Piece> pieces = newest(maps.key("default", key(n))).orElseThrow().pieces();
      liveBytes +=
          pieces.stream()
              .filter(piece -> piece.lpn() < firstRepacked)
              .mapToInt(KeyView.Piece::bytes)
              .sum();
      pieces
          .get(0)
          .address()
          .ifPresent(at -> expected.add(Fixtures.text(key(n)) + " in " + at.ppn()));
    }
    List<String> live = new ArrayList<>();
    DeviceInfo.Geometry geometry = maps.header().geometry();
    for (int ppn = 0; ppn < geometry.blocks() * geometry.pagesPerBlock(); ppn++) {
      for (PageView.LogEntry record : maps.page(ppn).records()) {
        if (record.fate() == PageView.Fate.LIVE) {
          live.add(Fixtures.text(record.key()) + " in " + ppn);
        }
      }
    }
    assertThat(live).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(
            maps.log(0, ALL).spans().stream()
                .mapToLong(span -> span.liveBytes().orElseThrow())
                .sum())
        .isEqualTo(liveBytes);
  }
}
