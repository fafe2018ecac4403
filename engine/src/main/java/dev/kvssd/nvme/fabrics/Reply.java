package dev.kvssd.nvme.fabrics;

import dev.kvssd.nvme.command.Command;
import dev.kvssd.nvme.command.Completion;
import dev.kvssd.nvme.command.Status;
import java.util.Arrays;

/** A completion on its way to a host. Its data has moved to a spool, which the sender closes. */
record Reply(Completion completion, Spool data) {
  /** An error's message stays behind, as it may name what is not exported. */
  static Reply to(Capsule command, Completion completion) {
    boolean hasData = completion.status() == Status.SUCCESS && command.receivesData();
    byte[] data = hasData ? completion.data() : Command.NO_DATA;
    if (hasData && data.length > command.bufferBytes()) {
      data = Arrays.copyOf(data, command.bufferBytes());
    }
    return new Reply(
        new Completion(completion.status(), completion.result(), Command.NO_DATA, null),
        Spool.of(data));
  }
}
