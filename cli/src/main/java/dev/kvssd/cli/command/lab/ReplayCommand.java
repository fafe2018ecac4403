package dev.kvssd.cli.command.lab;

import dev.kvssd.Device;
import dev.kvssd.cli.dispatch.Context;
import dev.kvssd.cli.file.InputFile;
import dev.kvssd.cli.input.source.Source;
import dev.kvssd.cli.input.source.TextLines;
import dev.kvssd.cli.lab.compare.Run;
import dev.kvssd.cli.lab.trace.KeptStream;
import dev.kvssd.cli.lab.trace.Trace;
import dev.kvssd.cli.lab.workload.ClosedLoop;
import dev.kvssd.cli.lab.workload.Measurement;
import dev.kvssd.cli.lab.workload.OwnNamespaces;
import dev.kvssd.cli.output.Json;
import dev.kvssd.cli.output.Progress;
import dev.kvssd.cli.timeline.Timeline;
import dev.kvssd.error.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kvssd replay}. */
@Command(
    header = "Measure the device under a Meta or Twitter cache trace.",
    description = {
      "Reads a Meta CacheLib key-value trace, whose columns are named by its header, or a Twitter"
          + " cache trace: timestamp, key, key size, value size, client, operation and TTL, with no"
          + " header. Either may be gzipped. Requests follow one another as fast as the queue"
          + " allows; timestamps and TTLs are ignored.",
      "Each replay starts from empty namespaces of its own, `replay-1` and so on. With --tenants,"
          + " the trace's clients (Meta's use cases) are dealt to them as they first appear. A key"
          + " stays with the tenant that used it first.",
      "A bad or cut line ends the replay with exit code 2, after a report of the requests before it."
    })
public final class ReplayCommand extends MeasuringCommand {
  /** Few traces have longer lines, so a trace's size tells how many requests it has at least. */
  private static final int LONG_LINE_BYTES = 96;

  /** A pipe is read far enough ahead to promise a timeline so many. */
  private static final int LINES_AHEAD = 1 << 17;

  @Parameters(index = "1", paramLabel = "TRACE", description = "The trace; - is standard input.")
  Path file = Path.of("-");

  @Option(
      names = "--operations",
      paramLabel = "N",
      description = "Stop after so many measured requests. Default: the whole trace.")
  long operations = Long.MAX_VALUE;

  @Option(
      names = "--fill-misses",
      description =
          "When a get misses a key that the traced cache held, put it, as a client would.")
  boolean fillMisses;

  @Option(names = "--skip-bad", description = "Count and pass over lines that are not requests.")
  boolean skipBad;

  /** Every run of a comparison reads the same trace, and has the same to say about it. */
  private final Set<String> notes = new HashSet<>();

  private @Nullable InvalidInputException fault;

  @Override
  protected String examples() {
    return """
        kvssd replay dev.img kvcache_traces_1.csv --fill-misses --queue-depth 16
        zstdcat cluster52.zst | kvssd replay dev.img - --operations 1000000
        kvssd replay dev.img trace.csv.gz --compare design=ilsm,nvmkv --format csv
        """;
  }

  @Override
  protected void prepare(Context context) throws IOException {
    super.prepare(context);
    notes.clear();
    fault = null;
    if (operations < 1) {
      throw new InvalidInputException("--operations takes a number of requests, 1 or more");
    }
  }

  @Override
  String name() {
    return "replay";
  }

  @Override
  String subject() {
    return String.valueOf(file.getFileName());
  }

  @Override
  Runner runner(Context context) throws IOException {
    String word = file.toString();
    if (!isComparison() || Files.isRegularFile(file)) {
      return (device, repeat, timeline) -> run(context, device, Source.of(context, word), timeline);
    }
    // Every run of a comparison reads the trace, but a pipe comes only once.
    boolean standardInput = word.equals("-");
    InputStream pipe =
        standardInput ? CloseShieldInputStream.wrap(context.input()) : InputFile.open(file);
    KeptStream kept = new KeptStream(pipe);
    return new Runner() {
      @Override
      public Run run(Device device, int repeat, Timeline timeline) throws IOException {
        Source source = Source.stream(standardInput ? "standard input" : word, kept.fromStart());
        return ReplayCommand.this.run(context, device, source, timeline);
      }

      @Override
      public void close() throws IOException {
        kept.close();
      }
    };
  }

  private Run run(Context context, Device device, Source source, Timeline timeline)
      throws IOException {

    try (TextLines lines = new TextLines(source)) {
      if (timeline.isRecording()) {
        long ahead = Math.min(operations, LINES_AHEAD) * LONG_LINE_BYTES;
        timeline.expect(Math.min(operations, source.leastBytes(ahead) / LONG_LINE_BYTES));
      }
      Trace.Options options =
          new Trace.Options(tenants, device.info().maxValueBytes(), fillMisses, skipBad);
      Trace trace = new Trace(lines, options, text -> noteOnce(context, text));
      OwnNamespaces own = new OwnNamespaces(device, name());
      Measurement measured = measure(own, () -> replay(context, device, own, source, trace));
      trace.noteSharing();
      fault = trace.fault() != null ? trace.fault() : fault;
      if (warmUp > 0 && measured.operations() == 0) {
        noteOnce(context, "the trace ended during the warm-up; lower --warm-up");
      }
      if (!fillMisses && measured.total().misses() > measured.operations() / 2) {
        noteOnce(context, "most requests missed keys that the trace never set; try --fill-misses");
      }
      Json.Members what =
          Json.object()
              .with("trace", source.name())
              .with("format", trace.format())
              .with("skipped", trace.skipped())
              .with("complete", trace.fault() == null);
      return describe(device, measured, "Trace " + file.getFileName(), what);
    }
  }

  private void noteOnce(Context context, String text) {
    if (notes.add(text)) {
      context.note(text);
    }
  }

  @Override
  void afterReport() {
    if (fault != null) {
      throw fault;
    }
  }

  private Measurement replay(
      Context context, Device device, OwnNamespaces own, Source source, Trace trace) {
    try (Progress progress = context.console().progress("replaying", source.sizeBytes())) {
      List<String> names = own.recreate(tenants);
      LongConsumer shown = done -> progress.update(source.positionBytes(), done, "requests");
      if (warmUp > 0) {
        ClosedLoop.run(device, names, trace.first(warmUp), queueDepth, shown);
      }
      return ClosedLoop.run(device, names, trace.first(operations), queueDepth, shown);
    }
  }
}
