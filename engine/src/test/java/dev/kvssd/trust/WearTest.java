package dev.kvssd.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.kvssd.error.DeviceFullException;
import dev.kvssd.error.PowerCutException;
import dev.kvssd.ftl.BlockView;
import dev.kvssd.image.BlockTable;
import dev.kvssd.meter.Counter;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Blocks wear evenly, fail without loss, and in the end leave a device that still reads. */
class WearTest {
  private static final int PAGE_VALUE_BYTES = 4000;

  @Test
  void staticLevellingBringsColdBlocksIntoUse() {
    IntSummaryStatistics unlevelled = erasesUnderAHotSpot("wear.static-gap=0");
    IntSummaryStatistics levelled = erasesUnderAHotSpot("wear.static-gap=4");
    assertThat(unlevelled.getMin()).isZero();
    assertThat(levelled.getMin()).isPositive();
    assertThat(levelled.getMax() - levelled.getMin()).isLessThan(unlevelled.getMax() / 2);
  }

  @Test
  void dynamicLevellingSpreadsWritesOverTheFreeBlocks() {
    assertThat(mostErasesWithEagerGc("on")).isLessThan(mostErasesWithEagerGc("off") / 2);
  }

  @Test
  void factoryBadBlocksAreNeverUsedAndCostNoCapacity() {
    SmallDevice flawed = new SmallDevice("nand.factory-bad-blocks=20");
    assertThat(flawed.fill(1000)).isEqualTo(new SmallDevice().fill(1000));
    BlockView blocks = flawed.firmware().ftl().blocks();
    assertThat(blocks(flawed).filter(block -> blocks.state(block) == BlockTable.State.BAD))
        .hasSize(20)
        .allMatch(block -> blocks.programmed(block) == 0);
  }

  @Test
  void blocksThatFailInUseAreRetiredWithoutLoss() {
    SmallDevice device = new SmallDevice();
    device.churn(300, PAGE_VALUE_BYTES, 100);
    BlockView blocks = device.firmware().ftl().blocks();
    int[] open = blocks(device).filter(b -> blocks.state(b) == BlockTable.State.OPEN).toArray();
    Arrays.stream(open).forEach(device.firmware().faults()::failBlock);
    device.churn(300, PAGE_VALUE_BYTES, 2000);
    assertThat(Arrays.stream(open).mapToObj(blocks::state)).containsOnly(BlockTable.State.BAD);
    device.verify();
  }

  /** Recovery closes GC's open block, so one that a checkpoint caught half filled is spent. */
  @ParameterizedTest
  @ValueSource(strings = {"design=tuned", "design=nvmkv"})
  void cutAfterCutInGcDoesNotUseUpItsReserve(String design) {
    SmallDevice device =
        new SmallDevice(
            design, "gc.policy=fifo", "ftl.checkpoint-interval=16K", "nand.pages-per-block=16");
    int keys = device.fill(1000) * 9 / 10;
    device.clear();
    IntStream.range(0, keys).forEach(key -> device.put(key, 1000));
    device.churn(keys, 1000, keys);
    for (int cut = 0; cut < 40; cut++) {
      device.firmware().faults().cutPowerAfter(6);
      assertThatThrownBy(() -> device.churn(keys, 1000, keys))
          .isInstanceOf(PowerCutException.class);
      device.powerOn();
    }
    device.churn(keys, 1000, 100);
    device.verify();
  }

  @Test
  void aKillLeavesNoErasedPageCountedAsProgrammed() {
    SmallDevice device = new SmallDevice();
    device.churn(300, PAGE_VALUE_BYTES, 2000);
    device.firmware().ftl().persist();
    long programs = device.firmware().meter().get(Counter.NAND_PROGRAMS);

    device.powerOn();

    assertThat(device.firmware().meter().get(Counter.NAND_PROGRAMS)).isEqualTo(programs);
    device.verify();
  }

  /** The failures take the limit below what is in use, and cleaning has to get back under it. */
  @ParameterizedTest
  @ValueSource(ints = {1000, 6000, 20_000, 60_000})
  void aBurstOfFailedBlocksLeavesRoomToDeleteAndWrite(int valueBytes) {
    SmallDevice device = new SmallDevice("compression=none", "ftl.over-provisioning=50");
    int keys = device.fill(valueBytes) * 9 / 10;
    device.clear();
    IntStream.range(0, keys).forEach(key -> device.put(key, valueBytes));
    device.churn(keys, valueBytes, 4 * keys);
    blocks(device).filter(block -> block % 4 == 0).forEach(device.firmware().faults()::failBlock);

    for (int put = 0; put < 4 * keys; put++) {
      Throwable refusal = catchThrowable(() -> device.churn(keys, valueBytes, 1));
      assertThat(refusal == null || refusal instanceof DeviceFullException)
          .as("%s", refusal)
          .isTrue();
    }
    IntStream.range(0, keys / 2).forEach(key -> device.delete(2 * key));
    device.churn(keys / 4, valueBytes, keys);

    assertThat(device.firmware().ftl().blocks().badBlocks()).isGreaterThan(16);
    device.verify();
  }

  @Test
  void blocksThatGcHasEmptiedStandInForAReserveThatFails() {
    SmallDevice device = new SmallDevice("design=nvmkv");
    int keys = device.fill(3000);
    device.churn(keys, 2900, 596);
    BlockView blocks = device.firmware().ftl().blocks();
    blocks(device)
        .filter(block -> blocks.state(block) == BlockTable.State.FREE)
        .limit(8)
        .forEach(device.firmware().faults()::failBlock);
    device.churn(keys, 2900, 400);
    device.verify();
  }

  @ParameterizedTest
  @ValueSource(strings = {"greedy", "cost-benefit", "fifo"})
  void aWornOutDeviceTurnsReadOnlyAndSaysSo(String policy) {
    SmallDevice device = new SmallDevice("nand.endurance=3", "gc.policy=" + policy);
    assertThatThrownBy(() -> device.churn(300, PAGE_VALUE_BYTES, 100_000))
        .isInstanceOf(DeviceFullException.class)
        .hasMessageContaining("worn out");
    device.verify();
    assertThatThrownBy(() -> device.delete(0)).hasMessageContaining("read-only");
  }

  private static IntSummaryStatistics erasesUnderAHotSpot(String setting) {
    SmallDevice device = new SmallDevice(setting);
    for (int key = 0; key < 300; key++) {
      device.put(key, PAGE_VALUE_BYTES);
    }
    device.churn(10, PAGE_VALUE_BYTES, 12_000);
    device.verify();
    return blocks(device).map(device.firmware().ftl().blocks()::erases).summaryStatistics();
  }

  private static int mostErasesWithEagerGc(String dynamic) {
    SmallDevice device = new SmallDevice("wear.dynamic=" + dynamic, "wear.static-gap=0");
    for (int round = 0; round < 40; round++) {
      device.churn(10, PAGE_VALUE_BYTES, 40);
      device.store().reclaim(true);
    }
    return blocks(device).map(device.firmware().ftl().blocks()::erases).max().orElseThrow();
  }

  private static IntStream blocks(SmallDevice device) {
    return IntStream.range(0, device.firmware().ftl().geometry().blocks());
  }
}
