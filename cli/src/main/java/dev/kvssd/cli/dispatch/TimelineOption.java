package dev.kvssd.cli.dispatch;

import dev.kvssd.cli.timeline.Timeline;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for {@code --timeline}. */
public final class TimelineOption {
  @Option(
      names = "--timeline",
      paramLabel = "FILE",
      description =
          "Record the run. FILE.html is a page that plays it, FILE.json has the same data, and FILE.csv the figures by interval.")
  @Nullable Path file;

  public boolean isGiven() {
    return file != null;
  }

  /** The same option, for a command in another process. */
  public List<String> arguments() {
    return file == null ? List.of() : List.of("--timeline=" + file);
  }

  /** The timeline that was asked for, or one that records nothing. */
  public Timeline start(String title) {
    return file == null ? Timeline.NONE : Timeline.to(file, title);
  }
}
