package dev.kvssd.image.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kvssd.error.HostFailureException;
import dev.kvssd.error.ImageBusyException;
import dev.kvssd.error.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MappedFileTest {
  private static final long GIB = 1L << 30;

  @TempDir Path folder;

  @Test
  void aLengthThatTheHostRefusesLeavesNoFile() {
    Path path = folder.resolve("refused.img");
    assertThatThrownBy(() -> MappedFile.create(path, -1, false))
        .isInstanceOf(HostFailureException.class);
    assertThat(path).doesNotExist();
  }

  @Test
  void bytesCrossWindowsAndLiePastTwoGibibytes() {
    byte[] bytes = "across the boundary".getBytes(UTF_8);
    byte[] found = new byte[bytes.length];
    try (MappedFile file = MappedFile.create(image(), 1024 * GIB, false)) {
      for (long position : new long[] {GIB - 5, 2 * GIB - 5, 1000 * GIB - 5}) {
        file.write(position, new byte[bytes.length], 0, bytes.length);
        file.overwrite(position, bytes, 0, bytes.length);
        file.sync(position, bytes.length);
        file.read(position, found, 0, found.length);
        assertThat(found).isEqualTo(bytes);
      }
    }
  }

  @Test
  void readsStayRightAfterASampleHasMissedThePageCache() {
    byte[] bytes = "across the boundary".getBytes(UTF_8);
    byte[] found = new byte[bytes.length];
    try (MappedFile file = MappedFile.create(image(), 1024 * GIB, false)) {
      file.write(GIB - 5, new byte[bytes.length], 0, bytes.length);
      for (int read = 1; read < 2 * ThrashGuard.READS_PER_SAMPLE; read++) {
        file.read(GIB, found, 0, 1);
      }
      file.read(1000 * GIB, found, 0, 1);
      file.overwrite(GIB - 5, bytes, 0, bytes.length);
      file.read(GIB - 5, found, 0, found.length);
    }
    assertThat(found).isEqualTo(bytes);
  }

  @Test
  void noFlushSucceedsAfterOneHasFailed() {
    try (MappedFile file = MappedFile.create(image(), 4096, false)) {
      assertThat(file.flushFailed(new IOException("sync failed"))).hasMessageContaining("flush");
      assertThatThrownBy(file::sync).hasMessageContaining("an earlier flush");
      assertThatThrownBy(() -> file.sync(0, 4096)).hasMessageContaining("an earlier flush");
    }
  }

  @Test
  void readersShareTheFileAndAWriterHasItAlone() {
    MappedFile.create(image(), 4096, false).close();
    try (MappedFile first = MappedFile.open(image(), false)) {
      MappedFile.open(image(), false).close();
      assertThatThrownBy(() -> MappedFile.open(image(), true))
          .isInstanceOf(ImageBusyException.class);
    }
    try (MappedFile writer = MappedFile.open(image(), true)) {
      assertThatThrownBy(() -> MappedFile.open(image(), false))
          .isInstanceOf(ImageBusyException.class);
      assertThatThrownBy(() -> MappedFile.create(image(), 8192, true))
          .isInstanceOf(ImageBusyException.class);
    }
    assertThat(image()).hasSize(4096);
  }

  @Test
  void anInterruptedThreadLeavesTheFileOpen() {
    byte[] one = {7};
    try (MappedFile file = MappedFile.create(image(), 2 * GIB, false)) {
      Thread.currentThread().interrupt();
      file.write(GIB, one, 0, 1);
      file.read(GIB, one, 0, 1);
      file.sync(GIB, 1);
      file.sync();
      assertThat(Thread.interrupted()).isTrue();
      file.read(0, one, 0, 1);
      assertThat(one).containsExactly(0);
    }
  }

  @Test
  void aFileThatWasTruncatedIsNotExtendedAgain() throws IOException {
    try (MappedFile file = MappedFile.create(image(), 8192, false)) {
      Files.write(image(), new byte[10]);
      assertThatThrownBy(() -> file.read(0, new byte[1], 0, 1))
          .isInstanceOf(HostFailureException.class)
          .hasMessageContaining("truncated");
    }
    assertThat(image()).hasSize(10);
  }

  @Test
  void eachFailureOfTheHostHasItsOwnMessage() throws IOException {
    assertThatThrownBy(() -> MappedFile.open(image(), true))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("there is no image");
    assertThatThrownBy(() -> MappedFile.create(folder.resolve("absent/dev.img"), 4096, false))
        .isInstanceOf(HostFailureException.class)
        .hasMessageContaining("does not exist");
    Files.writeString(image(), "precious");
    assertThatThrownBy(() -> MappedFile.create(image(), 4096, false))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("--force");
    assertThat(image().toFile().setReadOnly()).isTrue();
    assertThatThrownBy(() -> MappedFile.create(image(), 4096, true))
        .isInstanceOf(HostFailureException.class)
        .hasMessageContaining("read-only");
    assertThat(image()).hasContent("precious");
  }

  private Path image() {
    return folder.resolve("dev.img");
  }
}
