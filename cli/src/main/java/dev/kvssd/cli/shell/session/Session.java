package dev.kvssd.cli.shell.session;

import dev.kvssd.Device;
import dev.kvssd.DeviceClock;
import dev.kvssd.cli.dispatch.CommandRunner;
import dev.kvssd.cli.dispatch.CommandTable;
import dev.kvssd.cli.dispatch.Context;
import dev.kvssd.cli.dispatch.ExitCode;
import dev.kvssd.cli.output.Text;
import dev.kvssd.cli.shell.syntax.Placeholders;
import dev.kvssd.cli.shell.syntax.SqlLine;
import dev.kvssd.cli.shell.syntax.UnquotedJson;
import dev.kvssd.cli.shell.syntax.Words;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.inspect.RecoveryReport;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The state of one mount's shell, and what happens around each of its lines. */
public final class Session implements AutoCloseable {
  private static final Duration PAUSE = Duration.ofSeconds(1);
  private static final Pattern LATE_CLAUSE =
      Pattern.compile(
          "\\s*(from|where|and|or|group|having|order|limit)\\s", Pattern.CASE_INSENSITIVE);
  private static final Pattern STAGE_DIRECTION = Pattern.compile("\\s*(device|pick|ask)\\s");
  private static final int MAX_QUOTING_NOTES = 5;
  private static final int MAX_QUOTED_COLUMNS = 200;

  private final MountedDevice mounted;
  private final Context context;
  private final CommandRunner runner;
  private final Placeholders placeholders = new Placeholders();
  private final History history = new History();
  private final Snapshots snapshots;
  private final CommandTimer timer;
  private @Nullable Wrapper aroundNext;
  private int quotingNotes;
  private boolean paced;
  private @Nullable String watched;
  private boolean powerWasCut;
  private Ending ending = Ending.NONE;

  /** Something that one line arranges to happen around the next command. */
  public interface Wrapper {
    ExitCode around(Supplier<ExitCode> command) throws IOException;
  }

  /** What a line has asked for, once it is done. */
  public enum Ending {
    NONE,
    EXIT,
    UNMOUNT
  }

  /** {@code table} adds the commands that steer this session to the usual ones. */
  public Session(
      Context outside,
      MountedDevice mounted,
      boolean ownsInput,
      BiFunction<CommandTable, Session, CommandTable> table) {
    this.mounted = mounted;
    this.context =
        outside.mount(
            mounted.image(), mounted::device, ownsInput, table.apply(outside.commands(), this));
    this.timer = new CommandTimer(mounted);
    this.snapshots = new Snapshots(mounted, placeholders);
    this.runner = new CommandRunner(context);
    mounted.recordIn(context.timeline());
  }

  public Context context() {
    return context;
  }

  public Device device() {
    return mounted.device();
  }

  public Placeholders placeholders() {
    return placeholders;
  }

  public History history() {
    return history;
  }

  public Snapshots snapshots() {
    return snapshots;
  }

  /** Runs a line as it was typed, then whatever {@code timing} and {@code watch} add. */
  public ExitCode execute(String line) {
    return runner.attempt(
        () -> {
          List<String> words = wordsOf(line);
          if (words.isEmpty()) {
            context.timeline().comment(line);
            return ExitCode.DONE;
          }
          history.add(line);
          restorePower();
          if (isStageDirection(line)) {
            return run(words);
          }
          context.timeline().command(line);
          if (paced) {
            DeviceClock clock = device().clock();
            clock.submitNextAt(clock.nowNanos() + PAUSE.toNanos());
          }
          Supplier<ExitCode> command = () -> timed(words);
          Wrapper wrapper = aroundNext;
          aroundNext = null;
          ExitCode code = wrapper == null ? command.get() : wrapper.around(command);
          if (!powerWasCut && !isOver()) {
            redraw();
          }
          return code;
        });
  }

  /** Whether the line only sets a lesson up, so that it is neither shown, timed nor watched. */
  static boolean isStageDirection(String line) {
    return STAGE_DIRECTION.matcher(line).lookingAt();
  }

  private List<String> wordsOf(String line) {
    if (SqlLine.isSql(line)) {
      return List.of("query", SqlLine.read(line).sql());
    }
    if (LATE_CLAUSE.matcher(line).lookingAt()) {
      throw new InvalidInputException(
          "this looks like a part of a SELECT, but none is under way\n"
              + "To go on after a line that could run by itself, end that line with a backslash.");
    }
    List<String> words = Words.split(line).complete();
    if (line.indexOf('"') >= 0 && (quotingNotes < MAX_QUOTING_NOTES || paced)) {
      UnquotedJson.in(line).ifPresent(this::noteLostQuotes);
    }
    return words;
  }

  private void noteLostQuotes(String json) {
    String spelling = Text.truncate(Words.quote(json), MAX_QUOTED_COLUMNS);
    context.note("the shell took the quotes out of that JSON; write " + spelling);
    if (++quotingNotes == MAX_QUOTING_NOTES && !paced) {
      context.note("further lines with this mistake get no note");
    }
  }

  /** Has the next command, whichever line it comes from, run inside a wrapper. */
  public void wrapNext(Wrapper wrapper) {
    aroundNext = wrapper;
  }

  boolean wrapsNext() {
    return aroundNext != null;
  }

  /** Runs one command, with nothing around it. */
  public ExitCode run(List<String> words) {
    ExitCode code = runner.run(words);
    powerWasCut |= code == ExitCode.POWER_CUT;
    return code;
  }

  /** Runs a task of the shell's own, and reports its failure as a command's. */
  public ExitCode attempt(CommandRunner.Task task) {
    return runner.attempt(task);
  }

  /** Powers the device on if a command has cut its power, and returns whether one had. */
  public boolean restorePower() {
    if (!powerWasCut) {
      return false;
    }
    // The process that holds a shared device has powered it on already.
    RecoveryReport report = device().isRemote() ? device().recovery() : device().powerCycle();
    powerWasCut = false;
    context.tell(RecoveryText.afterPowerCut(report));
    return true;
  }

  /** Puts the writes so far on the host's disk, and only then shows the results so far. */
  public void syncAndShow() {
    if (context.takeOwedSync() && mounted.syncs() && !powerWasCut && !wasUnmounted()) {
      device().sync();
    }
    context.out().flush();
  }

  public void redraw() {
    if (watched != null) {
      run(List.of("dump", watched));
    }
  }

  public void watch(@Nullable String map) {
    watched = map;
  }

  /**
   * Lets modelled time pass between lines, as real time does for a person. Otherwise a read would
   * be seen to wait for a program that the line before had started.
   */
  public void goAtHumanPace() {
    paced = true;
  }

  public CommandTimer timer() {
    return timer;
  }

  public void end(Ending how) {
    ending = how;
  }

  public Ending ending() {
    return ending;
  }

  /** Whether another process has unmounted the device from under this shell. */
  public boolean wasUnmounted() {
    return mounted.wasUnmounted();
  }

  /** Whether the user wants no more, and has said so or has stopped reading. */
  public boolean hasLeft() {
    return ending != Ending.NONE || context.out().isClosed();
  }

  @Override
  public void close() {
    snapshots.close();
  }

  private ExitCode timed(List<String> words) {
    timer.start();
    ExitCode code = run(words);
    if (!isOver()) {
      timer.report(context.err());
    }
    return code;
  }

  private boolean isOver() {
    return hasLeft() || wasUnmounted();
  }
}
