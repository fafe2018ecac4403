package dev.kvssd.cli.shell;

import dev.kvssd.Device;
import dev.kvssd.cli.dispatch.Context;
import dev.kvssd.cli.dispatch.ExitCode;
import dev.kvssd.cli.dispatch.ImageCommand;
import dev.kvssd.error.InvalidInputException;
import java.nio.file.Files;
import picocli.CommandLine.Command;

/** {@code kvssd unmount}. */
@Command(
    header = "End a mount.",
    description =
        "Returns once the image is on the host's disk and free, and the mount's timeline, if it"
            + " makes one, is written. Commands that are using the mount"
            + " get a second to finish.",
    exitCodeList = "1:The image was not mounted.")
public final class UnmountCommand extends ImageCommand {
  @Override
  protected String examples() {
    return """
        kvssd unmount dev.img
        """;
  }

  @Override
  protected ExitCode run(Context context) {
    if (Device.unmount(image(), openOptions())) {
      return ExitCode.DONE;
    }
    if (!Files.exists(image())) {
      throw new InvalidInputException(image() + ": no such file");
    }
    context.error(image() + " is not mounted");
    return ExitCode.NO;
  }
}
