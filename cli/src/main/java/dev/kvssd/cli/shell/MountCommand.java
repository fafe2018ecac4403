package dev.kvssd.cli.shell;

import dev.kvssd.Device;
import dev.kvssd.Mount;
import dev.kvssd.OpenOptions;
import dev.kvssd.Target;
import dev.kvssd.TargetOptions;
import dev.kvssd.cli.dispatch.Context;
import dev.kvssd.cli.dispatch.CostMeter;
import dev.kvssd.cli.dispatch.ExitCode;
import dev.kvssd.cli.dispatch.ImageCommand;
import dev.kvssd.cli.dispatch.NamespaceOption;
import dev.kvssd.cli.dispatch.TimelineOption;
import dev.kvssd.cli.file.InputFile;
import dev.kvssd.cli.output.Console;
import dev.kvssd.cli.shell.builtin.ShellCommands;
import dev.kvssd.cli.shell.session.MountedDevice;
import dev.kvssd.cli.shell.session.Script;
import dev.kvssd.cli.shell.session.Session;
import dev.kvssd.cli.shell.session.Stepper;
import dev.kvssd.cli.shell.terminal.Repl;
import dev.kvssd.cli.timeline.Timeline;
import dev.kvssd.error.ImageBusyException;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.inspect.Stats;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kvssd mount}. */
@Command(
    header = "Power the device on and take commands.",
    description = {
      "Commands are typed as usual, without `kvssd` and the image. On a terminal this"
          + " is a REPL with"
          + " history and completion, where `help` also lists the shell's own commands, such"
          + " as `use`, `watch`, `repeat` and `snapshot`.",
      "Otherwise lines come from standard input or --script, quoted as in a POSIX shell, with"
          + " nothing expanded. A script stops at its first failure, with that exit code and the"
          + " line's number. Its writes are on the host's disk whenever it waits for input,"
          + " and when"
          + " it ends.",
      "While an image is mounted, other commands on it go through the mount, whatever path names"
          + " it, and so does a second `mount`. `format` and `fsck --repair` find it busy.",
      "With --listen, a host such as Linux can attach the device as a drive, over NVMe/TCP.",
      "--timeline records the commands of other processes and of hosts too. Its file is written"
          + " when the mount ends."
    },
    exitCodeList = {
      "1:A script's line found no such key, or a condition did not hold.",
      "3:A script's line found the device full.",
      "7:A script's line cut the power, as asked."
    })
public final class MountCommand extends ImageCommand {
  @Option(names = "--script", paramLabel = "FILE", description = "Run the commands in this file.")
  @Nullable Path script;

  @Option(
      names = "--step",
      description =
          "Show the script's comments and commands, and on a terminal wait for Enter before each.")
  boolean step;

  @Option(names = "--keep-going", description = "Go on after a failure, and exit with the first.")
  boolean keepGoing;

  @Option(
      names = "--background",
      description = "Take no commands, and keep the device on for other processes until `unmount`.")
  boolean background;

  @Option(
      names = "--serve",
      description = "As --background, but stay in this process and print the socket's path.")
  boolean serve;

  @Mixin ListenOptions tcp = new ListenOptions();

  @Mixin NamespaceOption namespace = new NamespaceOption();

  @Mixin TimelineOption recording = new TimelineOption();

  @Option(names = "--explain", description = "Start with `explain on`.")
  boolean explain;

  @Option(
      names = "--stats",
      description =
          "As the last line of standard error, give the cost of all the commands as JSON.")
  boolean stats;

  @Option(names = "--no-sync", description = "Do not wait for the host's disk.")
  boolean noSync;

  @Option(
      names = "--cut-power-after",
      paramLabel = "N",
      description = "Let the commands complete N NAND programs or erases, and tear the next.")
  @Nullable Long cutPowerAfter;

  @Override
  protected String examples() {
    return """
        kvssd mount dev.img
        printf 'put a 1\\nput b 2\\nscan\\n' | kvssd mount dev.img
        kvssd mount dev.img --script setup.kvssd --step
        kvssd mount dev.img --script setup.kvssd --timeline setup.html
        kvssd mount dev.img --background --timeline day.html
        kvssd mount dev.img --serve --listen 4420 --export shared
        """;
  }

  @Override
  protected boolean runsInMount() {
    return false;
  }

  @Override
  protected boolean sharesImage() {
    return true;
  }

  @Override
  protected OpenOptions openOptions() {
    OpenOptions options = super.openOptions().withSyncOnClose(!noSync);
    return cutPowerAfter == null ? options : options.withCutPowerAfter(cutPowerAfter);
  }

  @Override
  protected ExitCode run(Context context) throws IOException {
    if (background || serve) {
      refuseOptionsForCommands();
      return serve ? serve(context) : serveInBackground(context);
    }
    if (script == null || script.toString().equals("-")) {
      if (step) {
        throw new InvalidInputException("--step waits on standard input; add --script FILE");
      }
      return takeCommands(context, null);
    }
    try (InputStream lines = InputFile.open(script)) {
      return takeCommands(context, lines);
    }
  }

  private void refuseOptionsForCommands() {
    boolean forScripts = script != null || step || keepGoing || namespace.isGiven();
    if (forScripts || explain || stats || noSync || cutPowerAfter != null) {
      throw new InvalidInputException(
          "a mount that only serves takes no option but --wait, --timeline and those of --listen;"
              + " give the others to the commands");
    }
  }

  private ExitCode serveInBackground(Context context) throws IOException {
    List<String> options = new ArrayList<>(tcp.arguments());
    options.addAll(recording.arguments());
    options.addAll(List.of("--wait", Double.toString(openOptions().maxWait().toMillis() / 1e3)));
    return BackgroundMount.start(context, image(), options, tcp.isGiven());
  }

  private ExitCode serve(Context context) throws IOException {
    TargetOptions listening = tcp.read();
    try (Timeline timeline = startTimeline();
        MountedDevice mounted =
            MountedDevice.of(image(), awaitImage(context, openOptions()), !noSync)) {
      Mount mount =
          mounted
              .served()
              .orElseThrow(() -> new ImageBusyException(image() + " is mounted already"));
      mounted.recordIn(timeline);
      context.tell(mounted.announcement(context));
      Target target = listening == null ? null : tcp.start(context, mounted, listening);
      mounted.onlyServe();
      context.out().line(mount.socket().toString());
      if (target != null) {
        context.out().line(ListenOptions.connectCommand(target));
      }
      context.out().flush();
      mounted.awaitEnd();
    }
    return ExitCode.DONE;
  }

  private ExitCode takeCommands(Context context, @Nullable InputStream file) throws IOException {
    TargetOptions listening = tcp.read();
    ExitCode code;
    boolean endsAnothersMount;
    try (Timeline timeline = startTimeline();
        MountedDevice mounted =
            MountedDevice.of(image(), awaitImage(context, openOptions()), !noSync);
        Session session =
            new Session(
                context.on(context.console()).recordedIn(timeline),
                mounted,
                file == null,
                ShellCommands::new)) {
      context.tell(mounted.announcement(context));
      if (listening != null) {
        context
            .out()
            .line(ListenOptions.connectCommand(tcp.start(context, mounted, listening)))
            .flush();
      }
      if (namespace.isGiven()) {
        session.context().use(namespace.open(context, mounted.device()).name());
      }
      session.context().explainEverything(explain);
      Stats before = mounted.stats();
      code = file == null ? takeInput(session, mounted) : takeFile(session, file);
      if (stats && !mounted.wasUnmounted()) {
        CostMeter.endWith(context, mounted.stats().minus(before));
      }
      endsAnothersMount = session.ending() == Session.Ending.UNMOUNT && mounted.served().isEmpty();
    }
    if (endsAnothersMount) {
      Device.unmount(image(), openOptions());
    }
    return code;
  }

  private Timeline startTimeline() {
    return recording.start("kvssd mount " + image().getFileName());
  }

  private ExitCode takeInput(Session session, MountedDevice mounted) throws IOException {
    Console console = session.context().console();
    if (console.isAllTerminal() && !Console.isDumb()) {
      return Repl.run(session, mounted);
    }
    // A person's typo should not end the mount, however plain the terminal.
    boolean forgiving = keepGoing || console.isTyped();
    return new Script(session, "standard input", console.in(), forgiving, null).run();
  }

  private ExitCode takeFile(Session session, InputStream file) {
    Context context = session.context();
    Stepper stepper = step ? new Stepper(context.console(), context.err(), true) : null;
    if (stepper != null) {
      session.goAtHumanPace();
      stepper.introduce();
    }
    return new Script(session, String.valueOf(script), file, keepGoing, stepper).run();
  }
}
