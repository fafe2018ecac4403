package dev.kvssd.cli.timeline;

import dev.kvssd.Device;
import dev.kvssd.DeviceRecorder;
import dev.kvssd.cli.file.OnSignal;
import dev.kvssd.cli.file.OutputFile;
import dev.kvssd.cli.output.Json;
import dev.kvssd.cli.output.Text;
import dev.kvssd.error.DeviceFullException;
import dev.kvssd.error.HostFailureException;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.inspect.Recording;
import dev.kvssd.inspect.Scene;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The timeline that a command is making. Closing it writes the file, even after a failure, since a
 * run that ends in a power cut or a full device is the one most worth watching. A signal such as
 * Ctrl-C's closes it too, from another thread, and from then on it ignores what it is told.
 *
 * <p>A timeline has one run, or several side by side. A run joins the recordings of one image,
 * which may be opened and closed many times.
 */
public final class Timeline implements AutoCloseable {
  /** The timeline of a command that makes none. It ignores all that it is told. */
  public static final Timeline NONE = new Timeline(null, "");

  private static final int MOST_NOTES = 500;
  private static final int LONGEST_COMMAND = 200;
  private static final int LONGEST_CAPTION = 1000;

  /** The recordings of one image, in order, under a label that may be empty. */
  record Run(String label, List<Recording> recordings) {}

  /** Work on a device. */
  public interface Work<T> {
    T run() throws IOException;
  }

  private final @Nullable Path file;
  private final String title;
  private final List<Run> runs = new ArrayList<>();
  private final List<Recording.Note> waiting = new ArrayList<>();
  private final StringBuilder caption = new StringBuilder();
  private final @Nullable OnSignal onSignal;
  private @Nullable DeviceRecorder recorder;
  private int notes;
  private volatile boolean refused;
  private boolean recording;
  private boolean written;

  private Timeline(@Nullable Path file, String title) {
    this.file = file;
    this.title = title;
    this.recording = file != null;
    this.onSignal = file == null ? null : new OnSignal(this::close);
  }

  /** Starts a timeline, or refuses a file that could not be written at the end. */
  public static Timeline to(Path file, String title) {
    if (!List.of("html", "htm", "json", "csv").contains(extensionOf(file))) {
      throw new InvalidInputException(
          "--timeline takes a file whose name ends in .html, .json or .csv");
    }
    OutputFile.requireWritable(file);
    return new Timeline(file, title);
  }

  /** Has the devices that are recorded from now on play beside the earlier ones. */
  public synchronized void startRun(String label) {
    if (recording) {
      runs.add(new Run(label, new ArrayList<>()));
    }
  }

  /** Records a device while some work is done on it. */
  public <T> T during(Device device, Work<T> work) throws IOException {
    attach(device);
    try {
      return work.run();
    } catch (InvalidInputException | DeviceFullException refusal) {
      refused = file != null;
      throw refusal;
    } finally {
      detach();
    }
  }

  /** Starts to record a device. It must be {@link #detach}ed before it is closed. */
  public synchronized void attach(Device device) {
    if (recording) {
      recorder = device.record();
      waiting.forEach(recorder::note);
      waiting.clear();
    }
  }

  /** Stops recording the device, and keeps what was recorded. */
  public synchronized void detach() {
    DeviceRecorder ending = recorder;
    if (ending == null) {
      return;
    }
    if (!caption.isEmpty()) {
      command("");
    }
    recorder = null;
    if (runs.isEmpty()) {
      startRun("");
    }
    runs.get(runs.size() - 1).recordings().add(ending.stop());
  }

  public synchronized boolean isRecording() {
    return recording;
  }

  /** Says that at least so many requests will come, which makes a long recording cheaper. */
  public synchronized void expect(long requests) {
    if (recorder != null) {
      recorder.expect(requests);
    }
  }

  /** Says in a sentence what the following frames show. */
  public void phase(String sentence) {
    comment(sentence);
    command("");
  }

  /** Adds a script's comment to the caption of the next command. */
  public synchronized void comment(String line) {
    if (recording && caption.length() < LONGEST_CAPTION) {
      caption.append(' ').append(line.strip().replaceFirst("^#+\\s*", ""));
    }
  }

  /** Says which line is about to run. */
  public synchronized void command(String line) {
    if (!recording || notes > MOST_NOTES) {
      return;
    }
    Recording.Note note =
        ++notes < MOST_NOTES
            ? new Recording.Note(
                Text.truncate(caption.toString().strip(), LONGEST_CAPTION),
                Text.truncate(line.strip().replaceAll("\\\\?\n\\s*", " "), LONGEST_COMMAND))
            : new Recording.Note("The remaining lines are too many to show one by one.", "…");
    caption.setLength(0);
    if (recorder != null) {
      recorder.note(note);
    } else {
      waiting.add(note);
    }
  }

  /** Ends the recording and writes the file. Closing again does nothing, unless that failed. */
  @Override
  public synchronized void close() {
    if (file == null || written) {
      return;
    }
    try (onSignal) {
      detach();
      if (!caption.isEmpty()) {
        command("");
      }
      recording = false;
      write(file);
      written = true;
    } catch (IOException e) {
      throw new HostFailureException("cannot write the timeline to " + file + ": " + e, e);
    }
  }

  private void write(Path to) throws IOException {
    // A call that was refused before it did anything must not replace an earlier timeline.
    runs.removeIf(
        run ->
            run.recordings().stream()
                .allMatch(recording -> refused && recording.frames().size() == 1));
    if (runs.isEmpty()) {
      return;
    }
    if (!waiting.isEmpty()) {
      List<Recording> last = runs.get(runs.size() - 1).recordings();
      last.add(standingStill(last.get(last.size() - 1), waiting));
      waiting.clear();
    }
    switch (extensionOf(to)) {
      case "json" -> OutputFile.write(to, Json.of(TimelineJson.of(title, runs)) + "\n");
      case "csv" -> TimelineCsv.write(to, runs);
      default -> OutputFile.write(to, TimelinePage.render(TimelineJson.of(title, runs)));
    }
  }

  /** Shows the device as it was left under the last lines, which opened none, as fsck does not. */
  private static Recording standingStill(Recording ended, List<Recording.Note> lines) {
    Recording.Frame start = ended.frames().get(0);
    Scene scene = ended.frames().get(ended.frames().size() - 1).scene();
    List<Recording.Frame> frames = new ArrayList<>(List.of(start));
    for (Recording.Note line : lines) {
      frames.add(
          new Recording.Frame(
              0,
              0,
              start.cost(),
              Optional.of(line),
              Optional.empty(),
              List.of(),
              Map.of(),
              List.of(),
              scene));
    }
    return new Recording(ended.settings(), ended.geometry(), ended.capacityBytes(), frames);
  }

  private static String extensionOf(Path file) {
    String name = file.toString();
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }
}
