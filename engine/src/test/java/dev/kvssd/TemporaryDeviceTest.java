package dev.kvssd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kvssd.error.HostFailureException;
import dev.kvssd.error.InvalidInputException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemporaryDeviceTest {
  private static final byte[] KEY = {1};

  @TempDir Path folder;

  @Test
  void itIsAWholeDeviceWithoutAFile() {
    try (Device device = Device.temporary(folder, Settings.defaults().with("size", "8M"))) {
      device.namespace("default").put(KEY, KEY);
      device.powerCycle();
      assertThat(device.namespace("default").get(KEY).orElseThrow()).isEqualTo(KEY);
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void noHandleCanMountIt() {
    try (Device device = Device.temporary(folder, Settings.defaults().with("size", "8M"));
        Device other = device.newHandle()) {
      for (Device handle : List.of(device, other)) {
        assertThatThrownBy(handle::serve)
            .isInstanceOf(InvalidInputException.class)
            .hasMessageContaining("temporary");
      }
    }
  }

  @Test
  void aMissingFolderIsTheHostsFailure() {
    assertThatThrownBy(() -> Device.temporary(folder.resolve("gone"), Settings.defaults()))
        .isInstanceOf(HostFailureException.class)
        .hasMessageContaining("no folder");
  }
}
