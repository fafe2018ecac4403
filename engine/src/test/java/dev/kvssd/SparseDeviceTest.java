package dev.kvssd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kvssd.error.DeviceFullException;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.error.PowerCutException;
import dev.kvssd.image.Feature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sparse block device, through the public API. */
class SparseDeviceTest {
  private static final Settings SMALL = Settings.defaults().with("geometry", "classroom");
  private static final long FAR = 0xABCD_0000_0000L;

  @TempDir Path folder;
  private Path image;

  @BeforeEach
  void nameTheImage() {
    image = folder.resolve("sectors.img");
  }

  @Test
  void everyPrimitiveSeesWhatAnEarlierOpeningWrote() {
    try (SparseDevice device = SparseDevice.format(image, SMALL)) {
      device.write(FAR, sectors(1, 2, 3));
      device.trim(new SectorRange(FAR + 1, 1));
      assertThat(device.conditionalWrite(7, sectors(7))).isTrue();
      assertThat(device.conditionalWrite(6, sectors(8, 9))).isFalse();
      assertThat(
              device.commit(new SectorBatch().write(0, sectors(5)).ifEmpty(new SectorRange(7, 1))))
          .isFalse();
    }
    assertHoldsTheSample();
  }

  @Test
  void theKeptImageOfThisFeatureOpensWhole() throws IOException {
    Files.move(KeptImages.unpack(Feature.RAW_SECTORS, image.getParent()), image);
    assertHoldsTheSample();
  }

  @Test
  void overwritesOutlastGarbageCollectionAndACutBatchLeavesNothing() {
    try (SparseDevice device = SparseDevice.format(image, SMALL)) {
      SplittableRandom random = new SplittableRandom(1);
      for (int write = 0; write < 20_000; write++) {
        int address = write < 2000 ? write : random.nextInt(2000);
        device.write(address, sectors(address));
      }
      assertThat(device.count("gc_pages")).isPositive();
      device.cutPowerAfter(2);
      SectorBatch batch = new SectorBatch().trim(SectorRange.ALL).write(FAR, sectors(new int[100]));
      assertThatThrownBy(() -> device.commit(batch)).isInstanceOf(PowerCutException.class);
    }
    try (SparseDevice device = SparseDevice.open(image)) {
      assertThat(device.rangeExists(List.of(SectorRange.ALL)))
          .containsExactly(new SectorRange(0, 2000));
      assertThat(device.read(new SectorRange(0, 2000)))
          .isEqualTo(sectors(IntStream.range(0, 2000).toArray()));
      assertThat(device.deviceTime()).isPositive();
    }
  }

  @Test
  void badRequestsAreRefusedAndChangeNothing() {
    try (SparseDevice device = SparseDevice.format(image, SMALL)) {
      List<ThrowableAssert.ThrowingCallable> wrong =
          List.of(
              () -> device.write(0, new byte[100]),
              () -> device.write(0, new byte[0]),
              () -> device.write(-1, sectors(1)),
              () -> device.write((1L << 48) - 1, sectors(1, 2)),
              () -> device.read(SectorRange.ALL),
              () -> device.count("nothing"));
      wrong.forEach(call -> assertThatThrownBy(call).isInstanceOf(InvalidInputException.class));
      assertThatThrownBy(() -> device.write(0, new byte[4 << 20]))
          .isInstanceOf(DeviceFullException.class);
      assertThat(device.iterate(0, address -> true)).isEmpty();
    }
  }

  @Test
  void sectorsAndPairsAreNeverTakenForEachOther() {
    SparseDevice.format(image, SMALL).close();
    assertThatThrownBy(() -> Device.open(image)).hasMessageContaining("SparseDevice");
    assertThatThrownBy(() -> Fsck.of(image).repair(found -> true))
        .hasMessageContaining("SparseDevice");

    Path pairs = folder.resolve("pairs.img");
    Device.format(pairs, Fixtures.small("nvmkv")).close();
    assertThatThrownBy(() -> SparseDevice.open(pairs)).hasMessageContaining("holds pairs");
  }

  private void assertHoldsTheSample() {
    SectorRange low = new SectorRange(7, 1);
    SectorRange far = new SectorRange(FAR, 1);
    SectorRange farther = new SectorRange(FAR + 2, 1);
    try (SparseDevice device = SparseDevice.open(image)) {
      assertThat(device.rangeExists(List.of(SectorRange.ALL))).containsExactly(low, far, farther);
      assertThat(device.read(new SectorRange(FAR, 3))).isEqualTo(sectors(1, 0, 3));
      assertThat(device.batchRead(List.of(far, low))).containsExactly(sectors(1), sectors(7));
      assertThat(device.exists(new SectorRange(FAR, 2))).isFalse();
      assertThat(device.batchExists(List.of(low, SectorRange.ALL))).containsExactly(true, false);
      assertThat(device.iterate(0, address -> address % 2 == 0)).contains(far);
      assertThat(device.batchIterate(8, address -> true, 5)).containsExactly(far, farther);
      assertThat(device.conditionalRangeRead(List.of(new SectorRange(8, FAR))))
          .extracting(SparseDevice.Populated::data)
          .containsExactly(sectors(1), sectors(3));
    }
  }

  /** Sectors that are each filled with one byte. */
  private static byte[] sectors(int... fills) {
    byte[] data = new byte[fills.length * SparseDevice.SECTOR_BYTES];
    for (int i = 0; i < data.length; i++) {
      data[i] = (byte) fills[i / SparseDevice.SECTOR_BYTES];
    }
    return data;
  }
}
