package dev.kvssd;

import static dev.kvssd.Fixtures.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kvssd.error.DeviceFullException;
import dev.kvssd.inspect.GcReport;
import dev.kvssd.inspect.Stats;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a used device costs, in its own counters and its own time, which are the same on any host.
 */
class AgedDeviceTest {
  private static final int VALUE_BYTES = 1024;
  private static final long MILLISECOND = 1_000_000;

  /** Two thirds of 24 MiB. */
  private static final int KEYS = 16_000;

  @TempDir Path folder;

  private final SplittableRandom random = new SplittableRandom(1);
  private int valueBytes = VALUE_BYTES;

  @ParameterizedTest
  @CsvSource({"tuned, 16000", "nvmkv, 14000"})
  void noPutWaitsForAWholeRoundOfBackgroundWork(String design, int keys) {
    try (Device device = temporary(design)) {
      fill(device, keys);
      assertThat(longestOverwriteNanos(device, keys, 3 * keys)).isLessThan(50 * MILLISECOND);
    }
  }

  /** Their entries take much of the space, and the budget for merging them comes and goes. */
  @Test
  void smallValuesOnANearlyFullDeviceDoNotOutrunCleaning() {
    int keys = 155_000;
    valueBytes = 100;
    try (Device device = temporary("tuned")) {
      fill(device, keys);
      assertThat(longestOverwriteNanos(device, keys, keys)).isLessThan(50 * MILLISECOND);
    }
  }

  @Test
  void blockCleaningLeavesTheFtlNextToNothingToCopy() {
    try (Device device = temporary("tuned")) {
      fill(device, KEYS);
      longestOverwriteNanos(device, KEYS, KEYS);
      Stats before = device.stats();
      longestOverwriteNanos(device, KEYS, 2 * KEYS);
      Stats cost = device.stats().minus(before);

      assertThat(cost.count("gc_pages")).isLessThan(cost.count("nand_programs") / 100);
      assertThat(cost.count("nand_programs") * 16_384.0 / cost.count("host_bytes_written"))
          .isBetween(1.4, 2.0);
    }
  }

  /** Cleaning neither looks up every key nor forces a flush for each of its rounds. */
  @ParameterizedTest
  @ValueSource(strings = {"scattered", "wisckey"})
  void cleaningCostsWhatItsVictimsHold(String cleaning) {
    try (Device device = temporary("ilsm")) {
      device.tune(Map.of("log.cleaning", cleaning));
      fill(device, KEYS);
      longestOverwriteNanos(device, KEYS, 2 * KEYS);
      Stats cost = device.stats();

      long entries = 3L * KEYS + cost.count("relocated_values");
      assertThat(cost.count("relocated_values")).isPositive();
      // Scattered Logging may also flush and merge L0 once for each sixteenth of the capacity.
      long early =
          cleaning.equals("scattered")
              ? 16 * entries * VALUE_BYTES / device.info().space().capacityBytes()
              : 0;
      assertThat(cost.count("flushes")).isLessThanOrEqualTo(entries / 2048 + early);
      assertThat(cost.count("primary_lookups")).isLessThan(entries);
    }
  }

  @Test
  void deletingAPairMakesRoomForOneNoLarger() {
    try (Device device = temporary("tuned")) {
      Namespace pairs = device.namespace("default");
      assertThatThrownBy(() -> fill(device, 1_000_000)).isInstanceOf(DeviceFullException.class);
      Stats before = device.stats();
      for (int i = 0; i < 300; i++) {
        pairs.delete(key(i * 71));
        pairs.put(key(1_000_000 + i), value(VALUE_BYTES - i % 2 * 100));
      }

      assertThat(device.stats().minus(before).count("compactions")).isLessThan(3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tuned", "ilsm", "nvmkv"})
  void gcDoesWhatPaysAndSaysWhatItLeft(String design) {
    try (Device device = temporary(design)) {
      int keys = design.equals("nvmkv") ? 15_000 : 21_000;
      fill(device, keys);
      device.compact();
      delete(device, keys, 100);
      Stats before = device.stats();

      GcReport sparing = device.gc(false);

      long garbageBytes = keys / 100L * VALUE_BYTES;
      assertThat(device.stats().minus(before).count("nand_programs") * 16_384)
          .isLessThan(10 * garbageBytes);
      assertThat(sparing.leftBytes()).isGreaterThan(garbageBytes * 9 / 10);

      delete(device, keys, 2);
      GcReport half = device.gc(false);

      assertThat(half.freedBytes()).isGreaterThan(keys / 2L * VALUE_BYTES * 9 / 10);
      assertThat(half.leftBytes()).isLessThan(half.freedBytes() / 10);
      assertThat(device.gc(true).leftBytes()).isLessThanOrEqualTo(half.leftBytes());
    }
  }

  @Test
  void compactLeavesOneLevelHoweverSmallTheLevelsAre() {
    try (Device device = temporary("ilsm")) {
      device.tune(Map.of("lsm.memtable-entries", "16", "lsm.level-ratio", "2"));
      fill(device, 1000);
      device.tune(Map.of("lsm.memtable-entries", "4"));

      device.compact();

      assertThat(device.inspect().levels().groups().get(0).levels())
          .filteredOn(level -> !level.tables().isEmpty())
          .hasSize(1);
    }
  }

  private Device temporary(String design) {
    return Device.temporary(folder, Settings.defaults().with("design", design).with("size", "24M"));
  }

  private void fill(Device device, int keys) {
    Namespace pairs = device.namespace("default");
    for (int key = 0; key < keys; key++) {
      pairs.put(key(key), value(valueBytes));
    }
  }

  private static void delete(Device device, int keys, int every) {
    Namespace pairs = device.namespace("default");
    for (int key = 0; key < keys; key += every) {
      pairs.delete(key(key));
    }
  }

  private long longestOverwriteNanos(Device device, int keys, int puts) {
    Namespace pairs = device.namespace("default");
    long longest = 0;
    for (int put = 0; put < puts; put++) {
      long start = device.clock().nowNanos();
      pairs.put(key(random.nextInt(keys)), value(valueBytes));
      longest = Math.max(longest, device.clock().nowNanos() - start);
    }
    return longest;
  }

  private static byte[] key(int number) {
    return bytes(Integer.toString(10_000_000 + number));
  }

  private byte[] value(int bytes) {
    byte[] value = new byte[bytes];
    random.nextBytes(value);
    return value;
  }
}
