package dev.kvssd.cli.timeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kvssd.Device;
import dev.kvssd.cli.Kvssd;
import dev.kvssd.cli.input.source.Source;
import dev.kvssd.cli.input.source.TextLines;
import dev.kvssd.cli.lab.Reply;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimelineTest {
  private static final String BENCH =
      "bench dev.img --workload overwrite --records 20 --operations 30 --no-sync ";

  @TempDir Path folder;

  @BeforeEach
  void format() {
    kv(0, "format dev.img --geometry classroom");
  }

  @Test
  void aScriptsCommentsCaptionItsCommandsAcrossARestore() throws IOException {
    String script = "# First,\n# a put.\nput a 1\nsnapshot\nput b 2\nrestore\nget a\n# The end.\n";
    new Kvssd(folder).withInput(script).ok("mount", "dev.img", "--timeline", "t.json");

    assertThat(members("caption")).containsExactly("First, a put.", "The end.");
    assertThat(members("command"))
        .containsExactly("put a 1", "snapshot", "put b 2", "restore", "get a");
    assertThat(members("device_time_us").stream().map(Double::valueOf).toList()).isSorted();
    assertThat(members("counters/host_bytes_written")).startsWith("0", "2").endsWith("4");
  }

  @Test
  void aRunThatEndsInAPowerCutStillLeavesItsTimeline() throws IOException {
    Files.writeString(folder.resolve("r.jsonl"), "{\"n\":1}\n".repeat(100));
    kv(7, "load dev.img r.jsonl --cut-power-after 2 --timeline t.json");

    assertThat(members("event_counts/power_cut")).containsExactly("1");
  }

  @Test
  void theIntervalsOfTheCsvAddUpToTheRun() throws IOException {
    Files.writeString(folder.resolve("trace.csv"), "0,k,1,3000,c,set,0\n".repeat(20));
    Reply run = Reply.of(kv(0, "replay dev.img trace.csv --json --timeline t.csv"));
    List<List<String>> rows =
        Files.readAllLines(folder.resolve("t.csv")).stream()
            .map(row -> List.of(row.split(",", -1)))
            .toList();
    int column = rows.get(0).indexOf("nand_programs");

    assertThat(rows.stream().skip(1).mapToLong(row -> Long.parseLong(row.get(column))).sum())
        .isPositive()
        .isEqualTo(run.count("/nand_programs"));
  }

  @Test
  void readingAheadInAPipeLosesNoRequest() throws IOException {
    byte[] trace = "0,k,1,8,c,set,0\n".repeat(100_000).getBytes(UTF_8);
    try (Source pipe = Source.stream("pipe", new ByteArrayInputStream(trace));
        TextLines lines = new TextLines(pipe)) {
      assertThat(pipe.leastBytes(1_200_000)).isBetween(1_200_000L, (long) trace.length);
      assertThat(Stream.generate(lines::next).takeWhile(Objects::nonNull)).hasSize(100_000);
    }
  }

  @Test
  void comparedRunsStandSideBySide() throws IOException {
    kv(0, BENCH + "--compare design=iso,nvmkv --seeds 2 --timeline t.json");

    assertThat(timeline())
        .containsEntry("/runs/0/label", "design=iso")
        .containsEntry("/runs/1/label", "design=nvmkv")
        .containsKey("/runs/1/frames/1/slots/total")
        .doesNotContainKey("/runs/2/label");
  }

  @Test
  void aLessonHidesItsStageDirections() throws IOException {
    Files.writeString(folder.resolve("my.kvssd"), "device geometry=classroom\n# Look.\nput a 1\n");
    kv(0, "lesson my.kvssd --timeline t.json");

    assertThat(members("command")).containsExactly("put a 1");
    assertThat(members("caption")).containsExactly("Look.");
  }

  @Test
  void lastLinesThatOpenNoDeviceAreShownToo() throws IOException {
    try (Timeline timeline = Timeline.to(folder.resolve("t.json"), "A series");
        Device device = Device.open(folder.resolve("dev.img"))) {
      timeline.command("flush");
      timeline.during(device, () -> device.gc(true));
      timeline.comment("# All is well.");
      timeline.command("fsck");
    }
    assertThat(members("command")).containsExactly("flush", "fsck");
    assertThat(members("caption")).containsExactly("All is well.");
    assertThat(members("operations")).endsWith("1", "1");
  }

  @ParameterizedTest
  @CsvSource({"2, t.txt, .html", "6, missing/t.html, cannot write"})
  void aFileThatCannotBeWrittenIsRefusedBeforeTheRun(int code, String file, String cause) {
    assertThat(kv(code, BENCH + "--timeline " + file).err()).contains(cause);
    assertThat(kv(0, "ns list dev.img").out()).doesNotContain("bench");
  }

  @Test
  void aRefusedRunLeavesAnEarlierTimelineAlone() throws IOException {
    Files.writeString(folder.resolve("t.json"), "earlier");
    kv(3, BENCH + "--records 1000000 --timeline t.json");

    assertThat(folder.resolve("t.json")).hasContent("earlier");
  }

  /** One member of every frame that has it. */
  private List<String> members(String name) throws IOException {
    Map<String, String> all = timeline();
    return all.keySet().stream()
        .filter(pointer -> pointer.matches("/frames/\\d+/" + name))
        .map(all::get)
        .filter(value -> !value.equals("null"))
        .toList();
  }

  private Map<String, String> timeline() throws IOException {
    return Reply.of(Files.readString(folder.resolve("t.json"))).scalars();
  }

  private Kvssd.Result kv(int code, String line) {
    return new Kvssd(folder).exits(code, (Object[]) line.split(" ", -1));
  }
}
