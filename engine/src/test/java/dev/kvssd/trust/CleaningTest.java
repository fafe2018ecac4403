package dev.kvssd.trust;

import static dev.kvssd.trust.SmallDevice.NAMESPACE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kvssd.config.Setting;
import dev.kvssd.error.DeviceFullException;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.ftl.BlockView;
import dev.kvssd.image.BlockTable.State;
import dev.kvssd.image.codec.Encoder;
import dev.kvssd.lsm.LsmStore;
import dev.kvssd.lsm.log.Write;
import dev.kvssd.lsm.tree.Ledger;
import dev.kvssd.lsm.tree.LsmSettings;
import dev.kvssd.meter.Counter;
import dev.kvssd.meter.Meter;
import dev.kvssd.policy.Compaction;
import dev.kvssd.policy.CompactionPolicy;
import dev.kvssd.store.IndexEntry;
import dev.kvssd.store.Snapshot;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cleaning frees pages that shadowed entries still point into, and nothing is lost by that. */
class CleaningTest {
  /**
   * L0 is never full, so no merge meets the shadowed entries until their pages hold other records.
   */
  @ParameterizedTest
  @ValueSource(strings = {"scattered", "wisckey", "block"})
  void aLateMergeDoesNotSubtractFromAPageThatHasBeenUsedAgain(String cleaning) {
    SmallDevice device =
        new SmallDevice("log.cleaning=" + cleaning, "lsm.memtable-entries=512", "lsm.l0-tables=64");
    device.churn(900, 1000, 5000);
    assertThat(device.firmware().meter().get(Counter.RELOCATED_VALUES)).isPositive();
    assertThat(device.firmware().meter().get(Counter.COMPACTIONS)).isZero();
    device.verify();

    device.store().compact();
    device.store().reclaim(true);

    device.verify();
  }

  @ParameterizedTest
  @ValueSource(strings = {"scattered", "wisckey", "block"})
  void aCursorKeepsItsValuesAcrossCleaning(String cleaning) {
    SmallDevice device = new SmallDevice("log.cleaning=" + cleaning, "lsm.memtable-entries=64");
    device.churn(300, 1000, 600);
    try (Snapshot snapshot = device.store().snapshot(NAMESPACE)) {
      Model.Space before = Model.of(snapshot);
      long moved = device.firmware().meter().get(Counter.RELOCATED_VALUES);
      device.churn(600, 1000, 4000);

      assertThat(device.firmware().meter().get(Counter.RELOCATED_VALUES)).isGreaterThan(moved);
      assertThat(Model.of(snapshot)).isEqualTo(before);
    }
    device.verify();
  }

  @Test
  void aRecordThatAFlushHasFoundDeadIsNotLookedUpAgain() {
    SmallDevice device = new SmallDevice("log.cleaning=block", "lsm.memtable-entries=64");
    device.churn(900, 1000, 4000);
    device.store().flush();
    Meter meter = device.firmware().meter();
    long lookups = meter.get(Counter.PRIMARY_LOOKUPS);
    long moved = meter.get(Counter.RELOCATED_VALUES);

    device.store().reclaim(true);

    moved = meter.get(Counter.RELOCATED_VALUES) - moved;
    assertThat(meter.get(Counter.PRIMARY_LOOKUPS) - lookups)
        .isBetween(moved, moved * 3 / 2)
        .isPositive();
    device.verify();
  }

  @Test
  void theWriteAfterATuneTakesUpTheMergesThatItMadeDue() {
    SmallDevice device =
        new SmallDevice("lsm.memtable-entries=64", "lsm.l0-tables=64", "lsm.maintenance=inline");
    device.churn(600, 100, 600);
    device.store().flush();
    device.firmware().tune(device.firmware().configuration().with(Setting.LSM_L0_TABLES, "2"));
    device.churn(600, 100, 1);
    assertThat(((LsmStore) device.store()).trees().version().l0()).hasSizeLessThan(2);
  }

  @Test
  void aMoveThatFailsInAMergeKeepsItsPage() {
    SmallDevice device = new SmallDevice("lsm.memtable-entries=64");
    device.churn(1400, 1000, 5000);
    LsmStore store = (LsmStore) device.store();
    store.configure(withCompaction(store.trees().settings(), new FailingCompaction()));

    int failures = 0;
    for (int put = 0; put < 400; put++) {
      try {
        device.churn(1400, 1000, 1);
      } catch (InvalidInputException refused) {
        failures++;
      }
    }

    assertThat(failures).isPositive();
    device.verify();
  }

  @Test
  void copiesThatGrowByANewIndexLeaveRoomToDelete() {
    SmallDevice device = new SmallDevice("log.cleaning=wisckey", "compression=none");
    int keys = 3000;
    // Records of this size fill their pages without crossing into the next.
    for (int key = 1; key <= keys; key++) {
      device.put(-key, 216);
    }
    device.store().createIndex(NAMESPACE, "pad", IndexEntry.Kind.VAS);
    device.fill(500);

    for (int key = 1; key <= keys; key += 30) {
      device.delete(-key);
    }

    device.verify();
  }

  @ParameterizedTest
  @ValueSource(strings = {"paced", "inline"})
  void blocksThatFailUnderAFullOverProvisioningStopNoWrite(String maintenance) {
    SmallDevice device =
        new SmallDevice(
            "ftl.over-provisioning=50",
            "nand.pages-per-block=64",
            "lsm.maintenance=" + maintenance);
    for (int key = 0; key < 1700; key++) {
      device.put(key, 1000);
    }
    device.churn(1700, 1000, 2500);
    device.store().flush();
    BlockView blocks = device.firmware().ftl().blocks();
    IntStream.range(0, blocks.usedBlocks())
        .filter(block -> blocks.state(block) == State.OPEN)
        .limit(3)
        .forEach(device.firmware().faults()::failBlock);

    device.churn(1700, 1000, 500);

    assertThat(blocks.badBlocks()).isEqualTo(3);
    device.verify();
  }

  @Test
  void aWriteThatCannotFitTakesACircularLogRoundOnlyOnce() {
    SmallDevice device = new SmallDevice("log.cleaning=wisckey", "compression=none");
    int keys = 1200;
    device.churn(keys, 1000, 1600);

    assertThatThrownBy(() -> device.put(keys, 1_500_000)).isInstanceOf(DeviceFullException.class);

    assertThat(device.firmware().meter().get(Counter.RELOCATED_VALUES)).isLessThan(2L * keys);
  }

  @Test
  void aValueThatHoldsLogRecordsIsNotTakenForThem() {
    SmallDevice device = new SmallDevice("compression=none");
    Write inner = Write.of(new Encoder(), 0, 1, Model.bytes("key1"), 1, new byte[1], List.of());
    byte[] lookalike = Arrays.copyOf(inner.header(), inner.bytes());
    device.store().put(NAMESPACE, Model.bytes("outer"), lookalike);
    device.churn(1200, 1000, 8000);

    assertThat(device.store().get(NAMESPACE, Model.bytes("outer"))).isEqualTo(lookalike);
    device.store().delete(NAMESPACE, Model.bytes("outer"));
    device.verify();
  }

  @ParameterizedTest
  @ValueSource(strings = {"scattered", "wisckey"})
  void tuningAwayFromBlockFirstGivesTheOverProvisioningBack(String cleaning) {
    SmallDevice device = new SmallDevice("ftl.over-provisioning=40");
    device.churn(1400, 1000, 8000);
    long capacityPages = device.firmware().ftl().geometry().capacityPages();
    assertThat((long) device.firmware().ftl().usedPages()).isGreaterThan(capacityPages * 9 / 8);

    device.firmware().tune(device.firmware().configuration().with(Setting.LOG_CLEANING, cleaning));

    assertThat((long) device.firmware().ftl().usedPages()).isLessThanOrEqualTo(capacityPages);
    assertThat(LsmSample.forest(device.firmware()).counting()).isEqualTo(Ledger.Counting.BY_MERGES);
    device.churn(1400, 1000, 3000);
    device.verify();
  }

  @Test
  void aPutOnAPapersDesignLooksNothingUp() {
    SmallDevice device = new SmallDevice("design=ilsm", "lsm.memtable-entries=64");
    device.churn(500, 300, 2000);

    assertThat(device.firmware().meter().get(Counter.COMPACTIONS)).isPositive();
    assertThat(device.firmware().meter().get(Counter.PRIMARY_LOOKUPS)).isZero();
  }

  private static LsmSettings withCompaction(LsmSettings old, CompactionPolicy compaction) {
    return new LsmSettings(
        old.sharedTree(),
        old.memtableEntries(),
        old.tableEntries(),
        old.l0Tables(),
        old.levelRatio(),
        old.topUp(),
        compaction,
        old.filterBitsPerKey(),
        old.cacheFilters(),
        old.cacheBytes(),
        old.cleaning(),
        old.paced(),
        old.compress(),
        old.appendsIndexes());
  }

  private static final class FailingCompaction implements CompactionPolicy {
    @Override
    public String name() {
      return "failing";
    }

    @Override
    public Compaction mergeL0(View view) {
      throw new IllegalStateException();
    }

    @Override
    public Optional<Compaction> choose(View view) {
      return Optional.empty();
    }
  }
}
