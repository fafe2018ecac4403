package dev.kvssd.nvme.fabrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kvssd.controller.command.Requests;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.nvme.command.Completion;
import dev.kvssd.nvme.command.Status;
import dev.kvssd.nvme.host.Driver;
import dev.kvssd.nvme.vendor.DataFunctions;
import dev.kvssd.nvme.vendor.KernelFunctions;
import dev.kvssd.query.FindRequest;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The vendor's Find, Query and Execute, for hosts whose commands move data in one direction only.
 * Each sends a request and leaves a result, which Fetch then reads as lines of text. The host names
 * the result in dword 12, and may fetch it on any of its queues.
 *
 * <p>A command that is refused for its input leaves the reason as its result, since a completion
 * has no room for words. Such a reason speaks only of the request and of its own namespace.
 */
final class SearchCommands {
  private final Driver driver;
  private final Lock largeWork;

  /** By their numbers. Guarded by this object's monitor. */
  private final @Nullable TextResult[] results = new TextResult[Bounds.MAX_RESULTS];

  SearchCommands(Driver driver, Lock largeWork) {
    this.driver = driver;
    this.largeWork = largeWork;
  }

  /** The data is an attribute, a zero byte and a value. The result is a record a line. */
  Completion find(Capsule command) {
    return start(
        command,
        result -> {
          String[] parts = textOf(command).split("\0", 2);
          String value = parts.length < 2 ? "" : parts[1];
          FindRequest request =
              new FindRequest(
                  parts[0], value, FindRequest.Type.ANY, List.of(), Long.MAX_VALUE, true);
          result.addRecords(driver.browse(DataFunctions.FIND, command.namespaceId(), request));
        });
  }

  /**
   * The data is SQL, and the result a JSON array for each row. The function Query looks up no name,
   * unlike Statement, which would let a host read any namespace.
   */
  Completion query(Capsule command) {
    int id = command.namespaceId();
    return start(
        command, result -> result.addRows(driver.browse(DataFunctions.QUERY, id, textOf(command))));
  }

  /** The key is the kernel's, and the data its parameters, a key a line. The result is a number. */
  Completion execute(Capsule command) {
    byte[] kernel = KeyValueCommands.keyOf(command);
    if (kernel == null || kernel.length == 0) {
      return Completion.of(Status.INVALID_KEY_SIZE);
    }
    int id = command.namespaceId();
    return start(
        command,
        result -> {
          List<byte[]> keys = textOf(command).lines().map(key -> key.getBytes(UTF_8)).toList();
          long returned =
              driver.call(KernelFunctions.EXECUTE, id, new Requests.Execute(kernel, keys));
          result.addLine(Long.toString(returned));
        });
  }

  /** Returns the next bytes of a result, and their count in dword 0. At the end that is 0. */
  synchronized Completion fetch(Capsule command) {
    TextResult result = hasValidTag(command) ? results[tagOf(command)] : null;
    if (result == null || result.namespaceId() != command.namespaceId()) {
      return Completion.of(Status.OUT_OF_SEQUENCE);
    }
    // More would need a file for the reply. If that failed, a second try would skip these bytes.
    byte[] bytes = result.fetch(Math.min(command.bufferBytes(), Spool.HEAP_BYTES));
    return Completion.of(bytes.length, bytes);
  }

  synchronized void releaseAll() {
    for (int tag = 0; tag < results.length; tag++) {
      replace(tag, null);
    }
  }

  private Completion start(Capsule command, Consumer<TextResult> search) {
    if (!hasValidTag(command) || command.data().length > Bounds.MAX_REQUEST_BYTES) {
      return Completion.of(Status.INVALID_FIELD);
    }
    largeWork.lock();
    try {
      produce(command, search);
      return Completion.DONE;
    } catch (InvalidInputException refusal) {
      produce(command, result -> result.addLine(String.valueOf(refusal.getMessage())));
      return Completion.of(Status.INVALID_FIELD);
    } finally {
      largeWork.unlock();
    }
  }

  /** If the work fails, the command's number is left with no result, not with an old one. */
  private void produce(Capsule command, Consumer<TextResult> work) {
    replace(tagOf(command), null);
    TextResult result = new TextResult(command.namespaceId());
    try {
      work.accept(result);
    } catch (RuntimeException | OutOfMemoryError e) {
      result.close();
      throw e;
    }
    replace(tagOf(command), result);
  }

  private synchronized void replace(int tag, @Nullable TextResult result) {
    TextResult old = results[tag];
    results[tag] = result;
    if (old != null) {
      old.close();
    }
  }

  private static boolean hasValidTag(Capsule command) {
    return Integer.compareUnsigned(tagOf(command), Bounds.MAX_RESULTS) < 0;
  }

  private static int tagOf(Capsule command) {
    return command.dword(12);
  }

  /** A command's data as text, without the zeros that may pad the host's buffer. */
  private static String textOf(Capsule command) {
    byte[] data = command.data();
    int length = data.length;
    while (length > 0 && data[length - 1] == 0) {
      length--;
    }
    return new String(data, 0, length, UTF_8);
  }
}
