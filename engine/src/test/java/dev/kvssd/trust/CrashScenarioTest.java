package dev.kvssd.trust;

import static dev.kvssd.trust.SmallDevice.NAMESPACE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kvssd.controller.firmware.Checks;
import dev.kvssd.controller.firmware.Firmware;
import dev.kvssd.error.CorruptionException;
import dev.kvssd.error.HostFailureException;
import dev.kvssd.image.Checkpoints;
import dev.kvssd.image.Image;
import dev.kvssd.image.Layout;
import dev.kvssd.trust.SimulatedFile.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Failures that must come in one order and strike certain sectors, which chance seldom finds. */
class CrashScenarioTest {
  /** A value of which each log page takes one. */
  private static final int PAGE = 3584;

  private static final String KEYS = "abcdefgh";

  private SimulatedFile file;
  private Firmware device;
  private Layout layout;

  @ParameterizedTest
  @ValueSource(strings = {"ilsm", "nvmkv"})
  void aSyncedWriteOutlivesTheLossOfItsMarkAndThenATornWrite(String design) {
    format(design);
    put("a", 100);
    device.sync();
    requireFirstKeyAfterLosingItsMark();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ilsm", "nvmkv"})
  void soDoesAWriteThatACheckpointSynced(String design) {
    format(design);
    put("a", 100);
    device.ftl().persist();
    device.close(true);
    requireFirstKeyAfterLosingItsMark();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ilsm", "nvmkv"})
  void aCheckpointAfterTheFirstSyncsTwiceAndAShutdownLeavesTwins(String design) {
    format(design);
    device.ftl().persist();
    List<Event> events = new ArrayList<>();
    file.observe(events::add);
    device.ftl().persist();
    assertThat(events).filteredOn(Event.SYNC::equals).hasSize(2);

    device.close(true);

    Checkpoints checkpoints = Image.open(file).checkpoints();
    assertThat(checkpoints.header(0)).isEqualTo(checkpoints.header(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ilsm", "nvmkv"})
  void smallWritesThatAskForNoSyncCauseNone(String design) {
    format(design);
    List<Event> events = new ArrayList<>();
    file.observe(events::add);
    for (String key : List.of("a", "b", "c")) {
      put(key, 100);
      device.close(false);
      powerOn(file);
    }
    assertThat(events).contains(Event.OVERWRITE).doesNotContain(Event.SYNC);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ilsm", "nvmkv"})
  void repeatingALostWriteDoesNotReviveThoseThatFollowedIt(String design) {
    format(design);
    put("ab", 1000);
    powerOn(file.afterHostCrashLanding(position -> position != slotData(1)));
    assertThat(keys()).isEmpty();
    put("a", 1000);
    powerOn(file.afterHostCrashLanding(position -> !isMarks(position)));
    assertThat(keys()).isIn("", "a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ilsm", "nvmkv"})
  void theSlotsOfADroppedHistoryDoNotContinueTheNext(String design) {
    format(design);
    put("abcd", PAGE);
    powerOn(file.afterHostCrashLanding(at -> isBuffer(at) && at != slotData(2)));
    assertThat(keys()).isEqualTo("a");
    for (SimulatedFile killed : killsDuring(Event.OVERWRITE, () -> put("ef", PAGE))) {
      powerOn(killed);
      assertThat(keys()).isIn("a", "ae", "aef");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ilsm", "nvmkv"})
  void noPageReachesTheDiskWhileItStillClaimsACleanShutdown(String design) {
    format(design);
    put("abc", PAGE);
    powerOn(file.afterHostCrashLanding(position -> position != layout.bufferPosition()));
    String kept = keys();
    put("d", PAGE);
    powerOn(file.afterKill());
    assertThat(keys()).isEqualTo(kept + "d");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ilsm", "nvmkv"})
  void recoveryReusesASyncedSlotOnlyOnceItsPageIsOnDisk(String design) {
    format(design);
    put("a", PAGE);
    device.sync();
    for (SimulatedFile killed : killsDuring(Event.SYNC, () -> put("bcdefg", PAGE))) {
      requireFirstKeyAfterCrashesInRecovery(killed, this::isBuffer);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ilsm", "nvmkv"})
  void aTwinIsMendedOnlyOnceTheOtherIsOnDisk(String design) {
    format(design);
    put("a", 100);
    device.sync();
    for (SimulatedFile killed : killsDuring(Event.SYNC, () -> device.ftl().persist())) {
      requireFirstKeyAfterCrashesInRecovery(killed, at -> at >= layout.slotPosition(1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ilsm", "nvmkv"})
  void aFlushThatFailsAsASlotIsReusedLeavesAnImageThatOpens(String design) {
    format(design);
    put("ab", PAGE);
    device.sync();
    file.observe(
        event -> {
          if (event == Event.SYNC) {
            throw new HostFailureException("the flush failed");
          }
        });
    assertThatThrownBy(() -> put("cdefgh", PAGE)).hasMessage("the flush failed");
    String acknowledged = keys();
    file.observe(event -> {});
    device.close(true);
    powerOn(file);
    assertThat(keys()).startsWith(acknowledged);
    Rig.check(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ilsm", "nvmkv"})
  void damageToSyncedBytesDoesNotSilentlyTakeTheWritesAfterThem(String design) {
    format(design);
    put("a", 1000);
    device.sync();
    put("b", 100);
    file.write(slotData(1) + 600, new byte[1], 0, 1);
    assertThatThrownBy(() -> powerOn(file.afterKill())).isInstanceOf(CorruptionException.class);
    assertThat(new Checks(progress -> {}).repair(file, false).problems()).isNotEmpty();
    Rig.check(file);
    powerOn(file);
  }

  private void requireFirstKeyAfterLosingItsMark() {
    powerOn(file.afterHostCrashLanding(position -> !isMarks(position)));
    put("b", 100);
    powerOn(file.afterHostCrashLanding(this::isMarks));
    assertThat(keys()).isEqualTo("a");
  }

  private void requireFirstKeyAfterCrashesInRecovery(SimulatedFile killed, LongPredicate landing) {
    List<SimulatedFile> crashes = new ArrayList<>();
    killed.observe(event -> crashes.add(killed.afterHostCrashLanding(landing)));
    powerOn(killed);
    for (SimulatedFile crashed : crashes) {
      powerOn(crashed);
      assertThat(keys()).startsWith("a");
    }
  }

  /** The file as a kill would leave it before each event of one kind. */
  private List<SimulatedFile> killsDuring(Event kind, Runnable work) {
    List<SimulatedFile> kills = new ArrayList<>();
    file.observe(
        event -> {
          if (event == kind) {
            kills.add(file.afterKill());
          }
        });
    work.run();
    assertThat(kills).isNotEmpty();
    return kills;
  }

  private void format(String design) {
    SmallDevice small = new SmallDevice("design=" + design);
    file = small.file();
    device = small.firmware();
    layout = device.image().layout();
  }

  private void powerOn(SimulatedFile found) {
    file = found;
    device = Firmware.open(found, Firmware.Access.WRITE);
  }

  /** Stores a value under each letter. */
  private void put(String letters, int valueBytes) {
    for (String key : letters.split("")) {
      device.store().put(NAMESPACE, Model.bytes(key), Model.bytes(key.repeat(valueBytes)));
    }
  }

  private String keys() {
    StringBuilder found = new StringBuilder();
    for (String key : KEYS.split("")) {
      found.append(device.store().get(NAMESPACE, Model.bytes(key)) == null ? "" : key);
    }
    return found.toString();
  }

  private boolean isBuffer(long position) {
    return position >= layout.bufferPosition() && position < layout.pagePosition(0);
  }

  private boolean isMarks(long position) {
    return position == layout.bufferPosition() + 512;
  }

  /** Where a slot's page is. The log starts in slot 1. */
  private long slotData(int slot) {
    return layout.bufferPosition() + 4096 + slot * (512L + layout.geometry().pageBytes()) + 512;
  }
}
