package dev.kvssd;

import static dev.kvssd.Fixtures.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kvssd.image.Feature;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Every later version must open the kept images of the LSM store's format features, whole. They are
 * never made again, and {@link #valueOf} may not change. {@link #main} shows how they were made.
 */
class LsmFeatureImagesTest {
  private static final int KEYS = 700;
  private static final int ROUNDS = 8;

  @ParameterizedTest
  @EnumSource(names = {"CLEANING_BY_LOOKUP", "OVERLAPPING_LEVELS"})
  void opensWhole(Feature feature, @TempDir Path folder) throws IOException {
    Path image = KeptImages.unpack(feature, folder);
    assertThat(Fsck.of(image).check().problems()).isEmpty();
    try (Device device = Device.open(image)) {
      assertThat(device.info().lifetime().get("relocated_values")).isPositive();
      requireEveryPair(device);
      device.gc(true);
      requireEveryPair(device);
    }
    assertThat(Fsck.of(image).check().problems()).isEmpty();
  }

  /** Writes both images to the folder that the argument names. */
  public static void main(String[] arguments) throws IOException {
    Settings small =
        Settings.defaults()
            .with("geometry", "classroom")
            .with("size", "1M")
            .with("compression", "none")
            .with("lsm.memtable-entries", "128")
            .with("lsm.table-entries", "256")
            .with("lsm.level-ratio", "4");
    Map<String, Settings> images =
        Map.of(
            "cleaning-by-lookup",
            small,
            "overlapping-levels",
            small.with("design", "ilsm").with("lsm.compaction", "tiered"));
    for (Map.Entry<String, Settings> wanted : images.entrySet()) {
      Path image = Path.of(arguments[0], wanted.getKey() + ".img");
      try (Device device = Device.format(image, wanted.getValue())) {
        for (int round = 1; round <= ROUNDS; round++) {
          for (int key = 0; key < KEYS; key++) {
            if (round <= lastRoundOf(key)) {
              device.namespace("default").put(bytes("key" + key), valueOf(key, round));
            }
          }
        }
      }
      Path packed = image.resolveSibling(image.getFileName() + ".gz");
      try (OutputStream out =
          new GZIPOutputStream(Files.newOutputStream(packed, StandardOpenOption.CREATE_NEW))) {
        Files.copy(image, out);
      }
      Files.delete(image);
    }
  }

  private static void requireEveryPair(Device device) {
    assertThat(device.namespace("default").scan(Scan.all()).toList())
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, KEYS)
                .mapToObj(key -> new Pair(bytes("key" + key), valueOf(key, lastRoundOf(key))))
                .toList());
  }

  private static int lastRoundOf(int key) {
    return 1 + key % ROUNDS;
  }

  private static byte[] valueOf(int key, int round) {
    return bytes((key + " in round " + round + ". ").repeat(key % 97 == 0 ? 400 : 40));
  }
}
