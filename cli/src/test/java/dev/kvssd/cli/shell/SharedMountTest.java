package dev.kvssd.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kvssd.cli.Kvssd;
import dev.kvssd.cli.Kvssd.Result;
import dev.kvssd.cli.Processes;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mounts that other processes hold. */
class SharedMountTest {
  @TempDir Path folder;
  private Kvssd kvssd;
  private Processes processes;

  @BeforeEach
  void format() throws IOException {
    kvssd = new Kvssd(folder);
    processes = new Processes(folder);
    kvssd.ok("format", "dev.img", "--size", "64M", "--no-sync");
  }

  @AfterEach
  void unmount() {
    kvssd.run("unmount", "dev.img");
  }

  @Test
  void aBackgroundMountServesUntilItIsUnmounted() throws IOException {
    assertThat(kvssd.ok("mount", "dev.img", "--background").err()).contains("Mounted", "Process");
    Files.createSymbolicLink(folder.resolve("link"), folder.resolve("dev.img"));
    kvssd.ok("put", "link", "k", "v", "--wait", 0);
    kvssd.exits(5, "format", "dev.img", "--force");
    assertThat(kvssd.exits(5, "mount", "dev.img", "--background").err())
        .contains("mounted already");

    String script = "expect 7 flush --cut-power-after 0\nget k\nunmount\nget never\n";
    Result joined = kvssd.withInput(script).ok("mount", "link");
    assertThat(joined.err()).contains("Joined", "Powered on again");
    assertThat(joined.lines()).containsExactly("v");
    assertThat(kvssd.exits(1, "unmount", "dev.img").err()).contains("is not mounted");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMountThatIsKilledLosesNothingAndBlocksNobody(boolean forcibly) throws Exception {
    Process mount = processes.prepare("exec kvssd mount dev.img --serve").start();
    try {
      Path socket = Path.of(mount.inputReader(UTF_8).readLine());
      kvssd.ok("put", "dev.img", "k", "v", "--wait", 0);
      assertThat(forcibly ? mount.toHandle().destroyForcibly() : mount.toHandle().destroy())
          .isTrue();
      Processes.await(mount);
      assertThat(Files.exists(socket)).as("a stale socket").isEqualTo(forcibly);
      Result next = kvssd.withInput("get k").ok("mount", "dev.img", "--wait", 0);
      assertThat(next.lines()).containsExactly("v");
      assertThat(next.err()).contains("1 write");
    } finally {
      Processes.kill(mount);
    }
  }

  @Test
  void unmountReturnsOnceTheTimelineOfTheClientsIsWritten() throws IOException {
    kvssd.ok("mount", "dev.img", "--background", "--timeline", "t.json");
    kvssd.ok("put", "dev.img", "k", "value");
    kvssd.ok("unmount", "dev.img");
    assertThat(folder.resolve("t.json")).content().contains("\"host_bytes_written\":6");
  }

  @Test
  void unmountReportsATimelineThatCannotBeWrittenAndStillFreesTheImage() throws IOException {
    Path gone = Files.createDirectory(folder.resolve("gone"));
    kvssd.ok("mount", "dev.img", "--background", "--timeline", "gone/t.html");
    Files.delete(gone);
    assertThat(kvssd.exits(6, "unmount", "dev.img").err()).contains("cannot write the timeline");
    kvssd.ok("put", "dev.img", "k", "v", "--wait", 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--serve", "--keep-going"})
  void aMountThatASignalEndsWritesItsTimeline(String form) throws Exception {
    Process mount =
        processes.prepare("exec kvssd mount dev.img --timeline t.json " + form + " 2>&1").start();
    try {
      assertThat(mount.inputReader(UTF_8).readLine()).startsWith("Mounted");
      kvssd.ok("put", "dev.img", "k", "value");
      assertThat(mount.toHandle().destroy()).isTrue();
      Processes.await(mount);
    } finally {
      Processes.kill(mount);
    }
    assertThat(folder.resolve("t.json")).content().contains("\"host_bytes_written\":6");
  }

  @Test
  void aMountThatOnlyServesEndsWhenItsImageIsRemoved() throws Exception {
    Process mount = processes.prepare("exec kvssd mount dev.img --serve").start();
    try {
      Path socket = Path.of(mount.inputReader(UTF_8).readLine());
      Files.delete(folder.resolve("dev.img"));
      assertThat(Processes.await(mount)).isZero();
      assertThat(socket).doesNotExist();
    } finally {
      Processes.kill(mount);
    }
  }

  @Test
  void aScriptAnswersEachLineBeforeTheNextIsWritten() throws Exception {
    Process mount = processes.prepare("exec kvssd mount dev.img").start();
    try (Writer lines = mount.outputWriter(UTF_8)) {
      lines.append("put k first\nget k\n").flush();
      assertThat(mount.inputReader(UTF_8).readLine()).isEqualTo("first");
      kvssd.ok("put", "dev.img", "k", "second", "--wait", 0);
      lines.append("get k\n").flush();
      assertThat(mount.inputReader(UTF_8).readLine()).isEqualTo("second");
      kvssd.ok("unmount", "dev.img");
      lines.append("put k third\n").flush();
      assertThat(Processes.await(mount)).isEqualTo(6);
    } finally {
      Processes.kill(mount);
    }
    assertThat(kvssd.ok("get", "dev.img", "k").out()).isEqualTo("second");
  }
}
