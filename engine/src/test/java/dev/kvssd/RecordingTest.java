package dev.kvssd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kvssd.error.PowerCutException;
import dev.kvssd.inspect.BlockMap;
import dev.kvssd.inspect.Recording;
import dev.kvssd.inspect.Scene;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
  private static final Settings CLASSROOM = Settings.defaults().with("geometry", "classroom");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"iso, classroom, 2M", "nvmkv, classroom, 2M", "tuned, auto, 8M", "nvmkv, auto, 32M"})
  void recordingChangesNoCounterAndNoTime(String design, String geometry, String size) {
    Settings settings =
        Settings.defaults().with("design", design).with("geometry", geometry).with("size", size);
    try (Device plain = Device.temporary(folder, settings);
        Device recorded = Device.temporary(folder, settings)) {
      DeviceRecorder recorder = recorded.record();
      for (Device device : List.of(plain, recorded)) {
        overwrite(device, 300, 1);
        device.powerCycle();
        overwrite(device, 2500, 2);
      }
      Recording.Frame last = last(recorder.stop());

      assertThat(recorded.stats()).isEqualTo(plain.stats());
      assertThat(recorded.info()).isEqualTo(plain.info());
      assertThat(recorded.clock().nowNanos()).isEqualTo(plain.clock().nowNanos());
      assertThat(last.cost().summary()).isEqualTo(plain.stats().summary());
    }
  }

  @Test
  void theLinesOfAScriptCountTowardsTheFramesOfALongRun() {
    try (Device device = Device.temporary(folder, CLASSROOM)) {
      DeviceRecorder recorder = device.record();
      for (int line = 0; line < 500; line++) {
        recorder.note(new Recording.Note("", "line " + line));
      }
      overwrite(device, 1100, 1);
      List<Recording.Frame> frames = recorder.stop().frames();

      assertThat(frames).filteredOn(frame -> frame.note().isPresent()).hasSize(500);
      assertThat(frames).hasSizeBetween(500 + 64, 500 + 128);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 4800})
  void aLongRunIsThinnedEvenlyAndKeepsItsSlowestRequestAndItsCountOfEvents(long expected) {
    try (Device device = Device.temporary(folder, CLASSROOM)) {
      DeviceRecorder recorder = device.record();
      recorder.expect(expected);
      long longest = overwrite(device, 4800, 1);
      List<Recording.Frame> frames = recorder.stop().frames();

      assertThat(frames).hasSize(4800 / 16 + 1);
      assertThat(frames).allMatch(frame -> frame.operations() % 16 == 0);
      assertThat(frames.stream().map(Recording.Frame::endNanos).toList()).isSorted();
      List<Recording.Request> slowest =
          frames.stream().flatMap(frame -> frame.slowest().stream()).toList();
      assertThat(slowest).anyMatch(request -> request.latencyNanos() == longest);
      assertThat(slowest)
          .allMatch(
              request ->
                  request.latencyNanos()
                      == request.waitedNanos().values().stream().mapToLong(nanos -> nanos).sum());
      for (Map.Entry<String, String> kind :
          Map.of("flush", "flushes", "compaction", "compactions", "checkpoint", "checkpoints")
              .entrySet()) {
        assertThat(
                frames.stream()
                    .mapToLong(frame -> frame.eventCounts().getOrDefault(kind.getKey(), 0))
                    .sum())
            .as(kind.getKey())
            .isPositive()
            .isEqualTo(device.stats().count(kind.getValue()));
      }
      assertThat(frames)
          .flatMap(Recording.Frame::events)
          .filteredOn(event -> event.kind().equals("gc"))
          .isNotEmpty()
          .allMatch(event -> event.text().contains("block " + event.block().getAsInt()));
    }
  }

  @Test
  void theSceneAgreesWithTheMaps() {
    try (Device device = Device.temporary(folder, CLASSROOM)) {
      overwrite(device, 2000, 1);
      Scene scene = last(device.record().stop()).scene();

      for (BlockMap.Block block : device.inspect().blocks().blocks()) {
        String pages = scene.flash().pages().substring(8 * block.block(), 8 * block.block() + 8);
        assertThat(scene.flash().valid()[block.block()])
            .isEqualTo(block.validPages())
            .isEqualTo(pages.replaceAll("[s.]", "").length());
        assertThat(scene.flash().stale()[block.block()]).isEqualTo(block.stalePages());
      }
      assertThat(scene.levels().orElseThrow().memtableEntries())
          .isEqualTo(device.inspect().levels().memtable().entries());
    }
  }

  @Test
  void aKeyIsFollowedFromTheMemtableToItsTombstone() {
    try (Device device = Device.temporary(folder, CLASSROOM)) {
      DeviceRecorder recorder = device.record();
      device.namespace("default").put(new byte[] {1}, new byte[100]);
      device.flush();
      device.compact();
      device.namespace("default").delete(new byte[] {1});

      assertThat(recorder.stop().frames())
          .flatMap(Recording.Frame::keys)
          .map(Recording.Whereabouts::location)
          .map(
              at ->
                  at.place()
                      + (at.deleted()
                          ? " deleted"
                          : at.nandPage().isPresent() ? " on NAND" : " buffered"))
          .containsExactly(
              "the memtable buffered", "L0 on NAND", "L1 on NAND", "the memtable deleted");
    }
  }

  @Test
  void aPowerCutEndsInAFrameAndIdleTimeIsLeftOut() {
    try (Device device = Device.temporary(folder, CLASSROOM)) {
      DeviceRecorder recorder = device.record();
      device.clock().submitNextAt(Duration.ofHours(1).toNanos());
      device.cutPowerAfter(3);
      assertThatThrownBy(() -> overwrite(device, 100, 1)).isInstanceOf(PowerCutException.class);
      Recording.Frame last = last(recorder.stop());

      assertThat(last.eventCounts()).containsEntry("power_cut", 1);
      assertThat(last.endNanos()).isBetween(1L, Duration.ofSeconds(1).toNanos());
    }
  }

  @Test
  void aMountIsRecordedForOneHandleAtATime() {
    Path image = folder.resolve("dev.img");
    try (Device device = Device.format(image, CLASSROOM);
        Mount mount = device.serve()) {
      try (Device guest = Device.open(image)) {
        DeviceRecorder recorder = guest.record();
        recorder.note(new Recording.Note("a caption", "a command"));
        overwrite(device, 3, 1);

        assertThatThrownBy(device::record).hasMessageContaining("already");
        assertThat(recorder.stop().frames())
            .hasSize(4)
            .element(1)
            .matches(frame -> frame.note().isPresent());
      }
      Device leaving = device.newHandle();
      leaving.record();
      leaving.close();
      assertThat(device.record().stop().frames()).hasSize(1);
    }
  }

  /** Returns the longest latency. */
  private static long overwrite(Device device, int puts, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Namespace pairs = device.namespace("default");
    long longest = 0;
    for (int put = 0; put < puts; put++) {
      byte[] value = new byte[1000];
      random.nextBytes(value);
      long before = device.clock().nowNanos();
      pairs.put(("key" + random.nextInt(900)).getBytes(UTF_8), value);
      longest = Math.max(longest, device.clock().nowNanos() - before);
    }
    return longest;
  }

  private static Recording.Frame last(Recording recording) {
    return recording.frames().get(recording.frames().size() - 1);
  }
}
