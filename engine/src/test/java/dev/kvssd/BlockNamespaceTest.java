package dev.kvssd;

import static dev.kvssd.Fixtures.bytes;
import static dev.kvssd.Fixtures.noise;
import static dev.kvssd.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.kvssd.error.CorruptionException;
import dev.kvssd.error.DeviceFullException;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.error.PowerCutException;
import dev.kvssd.image.Feature;
import dev.kvssd.inspect.Stats;
import dev.kvssd.trust.Seeds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Block namespaces through the library, on both stores. */
class BlockNamespaceTest {
  private static final int BLOCK = BlockNamespace.BLOCK_BYTES;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"tuned", "ilsm", "nvmkv"})
  void aDiskMatchesAnArrayThroughWritesTrimsAndPowerCycles(String design) {
    Seeds.forEach(1, 50, seed -> compareWithArray(design, new SplittableRandom(seed)));
  }

  private void compareWithArray(String design, SplittableRandom random) {
    try (Device device = Device.temporary(folder, Fixtures.small(design))) {
      BlockNamespace disk = device.blockNamespaces().create("disk", 300 * BLOCK);
      byte[] model = new byte[300 * BLOCK];
      for (int step = 0; step < 400; step++) {
        int first = random.nextInt(300);
        int count = random.nextInt(Math.min(40, 301 - first));
        if (random.nextInt(4) == 0) {
          disk.trim(first, count);
          Arrays.fill(model, first * BLOCK, (first + count) * BLOCK, (byte) 0);
        } else {
          byte[] data = noise(step, count * BLOCK);
          disk.write(first, data);
          System.arraycopy(data, 0, model, first * BLOCK, data.length);
        }
        if (step % 50 == 0) {
          device.powerCycle();
          assertThat(Arrays.mismatch(disk.read(0, 300), model)).isEqualTo(-1);
        }
      }
      assertThat(device.inspect().check().clean()).isTrue();
      disk.trim(0, 300);
      assertThat(disk.read(0, 300)).containsOnly(0);
      assertThat(device.namespace("disk").info().pairs()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tuned", "nvmkv"})
  void aPowerCutLeavesEachBlockOldOrNew(String design) {
    try (Device device = Device.temporary(folder, Fixtures.small(design))) {
      BlockNamespace disk = device.blockNamespaces().create("disk", 64 * BLOCK);
      for (int cut = 0; cut < 8; cut++) {
        byte[] old = disk.read(0, 64);
        byte[] fresh = noise(cut, 64 * BLOCK);
        device.cutPowerAfter(cut);
        assertThatThrownBy(() -> disk.write(0, fresh)).isInstanceOf(PowerCutException.class);
        device.powerCycle();
        for (int block = 0; block < 64; block++) {
          assertThat(disk.read(block, 1)).isIn(blockOf(old, block), blockOf(fresh, block));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tuned", "cerberus", "nvmkv"})
  void theLargestDiskCanBeFilledAndOverwrittenAtRandom(String design) {
    try (Device device = Device.temporary(folder, Fixtures.small(design))) {
      Fixtures.fill(device.namespace("default"), 100, 10_000);
      BlockNamespace disk = device.blockNamespaces().create("disk", roomBytes(device));
      assertThat(disk.sizeBytes()).isBetween(5L << 20, 7L << 20);
      assertThat(roomBytes(device)).as("promised, though not yet written").isZero();

      SplittableRandom random = new SplittableRandom(1);
      for (long n = 0; n < 3 * disk.blocks(); n++) {
        disk.write(n < disk.blocks() ? n : random.nextLong(disk.blocks()), noise(n, BLOCK));
      }
      assertThat(device.namespace("disk").info().pairs()).isEqualTo(disk.blocks());
      assertThat(device.inspect().check().clean()).isTrue();
    }
  }

  @Test
  void whenPairsHaveTakenItsRoomAWriteSaysSo() {
    try (Device device = Device.temporary(folder, Fixtures.small("tuned"))) {
      BlockNamespace disk = device.blockNamespaces().create("disk", 4 << 20);
      disk.write(disk.blocks() - 1, noise(2, BLOCK));
      Fixtures.fill(device.namespace("default"), 60, 100_000);
      assertThatThrownBy(() -> disk.write(0, noise(1, 4 << 20)))
          .isInstanceOf(DeviceFullException.class)
          .hasMessageContaining("of 'disk' was not written");
      assertThat(disk.read(disk.blocks() - 1, 1)).isEqualTo(noise(2, BLOCK));
      device.clearNamespace("default");
      disk.write(0, noise(1, 4 << 20));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tuned", "nvmkv"})
  void aTrimCostsWhatIsStoredAndNotItsRange(String design) {
    try (Device device = Device.temporary(folder, Fixtures.small(design).with("size", "64G"))) {
      BlockNamespace disk = device.blockNamespaces().create("disk", 32L << 30);
      long last = disk.blocks() - 1;
      for (long block : new long[] {0, 1, 5_000_000, last - 1, last}) {
        disk.write(block, noise(block, BLOCK));
      }
      Stats before = device.stats();
      disk.trim(1, last - 1);
      assertThat(device.stats().minus(before).count("primary_lookups")).isLessThan(10);
      assertThat(device.namespace("disk").info().pairs()).isEqualTo(2);
      assertThat(disk.read(last, 1)).isEqualTo(noise(last, BLOCK));
    }
  }

  /** The hash store does not compress, and needs 300 MB for this, so it joins only in long runs. */
  @Test
  void aTrimOfVeryManyStoredBlocksMissesNone() {
    for (String design :
        Boolean.getBoolean("kvssd.long") ? List.of("tuned", "nvmkv") : List.of("tuned")) {
      try (Device device = Device.temporary(folder, Fixtures.small(design).with("size", "1G"))) {
        BlockNamespace disk = device.blockNamespaces().create("disk", 66L * 1024 * BLOCK);
        for (long first = 0; first < disk.blocks(); first += 1024) {
          disk.write(first, new byte[1024 * BLOCK]);
        }
        disk.trim(1, disk.blocks() - 2);
        assertThat(device.namespace("disk").info().pairs()).isEqualTo(2);
      }
    }
  }

  @Test
  void aDamagedBlockIsAnErrorUntilItIsWrittenAgain() {
    try (Device device = Device.temporary(folder, Fixtures.small("tuned"))) {
      BlockNamespace disk = device.blockNamespaces().create("disk", 8 * BLOCK);
      disk.write(0, noise(1, 8 * BLOCK));
      device.faults().flip("disk", new byte[] {0, 0, 0, 0, 0, 0, 0, 7}, 9);
      assertThatThrownBy(() -> disk.read(7, 1))
          .isInstanceOf(CorruptionException.class)
          .hasMessageStartingWith("block 7 of 'disk' is damaged");
      disk.write(7, noise(2, BLOCK));
      assertThat(disk.read(7, 1)).isEqualTo(noise(2, BLOCK));
    }
  }

  @Test
  void eachKindOfNamespaceRefusesTheOthersCommands() {
    try (Device device = Device.temporary(folder, Fixtures.small("tuned"))) {
      device.blockNamespaces().create("disk", 8 * BLOCK).write(0, noise(1, BLOCK));
      Namespace asPairs = device.namespace("disk");
      byte[] key = new byte[8];
      List<Runnable> keyCommands =
          List.of(
              () -> asPairs.put(key, key),
              () -> asPairs.get(key),
              () -> asPairs.getAll(List.of(key)),
              () -> asPairs.exists(key),
              () -> asPairs.delete(key),
              () -> asPairs.write(new Batch().delete(key)),
              () -> asPairs.list(key, 99),
              () -> asPairs.scan(Scan.all()),
              () -> asPairs.find(Find.where("a", "b")),
              () -> asPairs.createIndex("a"),
              () -> asPairs.exec(key, List.of()),
              () -> device.query("SELECT * FROM disk"),
              () -> device.createNamespaceIfAbsent("disk"));
      for (Runnable command : keyCommands) {
        assertRefused(command, "'disk' is a block namespace");
      }
      assertRefused(() -> asPairs.removeProperty(" blocks"), "no space at either end");
      assertRefused(() -> device.blockNamespaces().named("default"), "holds pairs, not blocks");
      assertThat(device.scanAll().toList()).isEmpty();
    }
  }

  @Test
  void wrongSizesAndRangesAreRefused() {
    try (Device device = Device.temporary(folder, Fixtures.small("tuned"))) {
      assertRefused(() -> device.blockNamespaces().create("disk", 0), "multiple of 4 KiB");
      assertRefused(() -> device.blockNamespaces().create("disk", 5000), "multiple of 4 KiB");
      assertRefused(() -> device.blockNamespaces().create("default", BLOCK), "exists already");
      BlockNamespace disk = device.blockNamespaces().create("disk", 8 * BLOCK);
      assertThat(device.blockNamespaces().createIfAbsent("disk", 8 * BLOCK).id())
          .isEqualTo(disk.id());
      assertRefused(() -> device.blockNamespaces().createIfAbsent("disk", BLOCK), "of that size");
      assertRefused(() -> disk.write(0, new byte[512]), "whole 4 KiB blocks");
      assertRefused(() -> disk.write(7, new byte[2 * BLOCK]), "blocks 0 to 7");
      assertRefused(() -> disk.read(-1, 1), "blocks 0 to 7");
      assertRefused(() -> disk.trim(1, 1L << 32), "blocks 0 to 7");
    }
  }

  @Test
  void onlyAnImageWithADiskNeedsTheFeature() {
    Path image = folder.resolve("dev.img");
    try (Device device = Fixtures.format(image)) {
      assertThatThrownBy(() -> device.blockNamespaces().create("disk", 8 << 20))
          .isInstanceOf(DeviceFullException.class);
      assertThat(device.inspect().header().features()).doesNotContain("block namespaces");
      device.blockNamespaces().create("disk", BLOCK);
      assertThat(device.inspect().header().features()).contains("block namespaces");
    }
  }

  /** The image was made when block namespaces were added, and is never made again. */
  @Test
  void theFirstImageWithADiskOpensWhole() throws IOException {
    Path image = KeptImages.unpack(Feature.BLOCK_NAMESPACES, folder);
    try (Device device = Device.open(image)) {
      BlockNamespace disk = device.blockNamespaces().named("disk");
      assertThat(disk.blocks()).isEqualTo(64);
      assertThat(text(disk.read(0, 64)).replace("\0", "")).isEqualTo("first\nlast\n");
      assertThat(text(disk.read(63, 1))).startsWith("last\n");
      assertThat(device.namespace("default").get(bytes("key"))).contains(bytes("value"));
      disk.write(1, noise(1, BLOCK));
      assertThat(disk.read(1, 1)).isEqualTo(noise(1, BLOCK));
      assertThat(device.inspect().check().clean()).isTrue();
    }
  }

  /** The size that a refusal says there is room for. */
  private static long roomBytes(Device device) {
    String refusal =
        catchThrowable(() -> device.blockNamespaces().create("huge", 1L << 62)).getMessage();
    return Settings.parseSize(refusal.replaceAll(".*at most (\\d+K);.*", "$1"));
  }

  private static byte[] blockOf(byte[] data, int block) {
    return Arrays.copyOfRange(data, block * BLOCK, (block + 1) * BLOCK);
  }

  private static void assertRefused(Runnable call, String reason) {
    assertThatThrownBy(call::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }
}
