package dev.kvssd.nvme.fabrics;

import dev.kvssd.nvme.command.Command;
import dev.kvssd.nvme.command.Completion;
import dev.kvssd.nvme.command.Opcode;
import dev.kvssd.nvme.command.Status;
import dev.kvssd.nvme.host.Driver;
import dev.kvssd.nvme.vendor.Inventory;
import java.util.concurrent.locks.Lock;

/** Runs one host's I/O commands, if their namespace is exported and they are allowed there. */
final class IoCommands {
  private final Driver driver;
  private final Exports exports;
  private final Features features;
  private final KeyValueCommands pairs;
  private final BlockCommands blocks;
  private final SearchCommands searches;

  IoCommands(Driver driver, Exports exports, Features features, Lock largeWork) {
    this.driver = driver;
    this.exports = exports;
    this.features = features;
    this.pairs = new KeyValueCommands(driver);
    this.blocks = new BlockCommands(driver);
    this.searches = new SearchCommands(driver, largeWork);
  }

  Completion execute(Capsule command) {
    if (command.isFabrics()) {
      return Completion.of(Status.INVALID_OPCODE);
    }
    if (command.opcode() == Opcode.FLUSH.code()
        && command.namespaceId() == Command.ALL_NAMESPACES) {
      return flush(Command.ALL_NAMESPACES);
    }
    Inventory.Entry namespace = exports.find(command.namespaceId());
    if (namespace == null) {
      return Completion.of(Status.INVALID_NAMESPACE);
    }
    IoCommand allowed = IoCommand.find(CommandSet.of(namespace), command.opcode());
    if (allowed == null) {
      return Completion.of(Status.INVALID_OPCODE);
    }
    Completion completion = run(allowed, command, namespace);
    if (completion.status() == Status.SUCCESS && needsSync(allowed, command)) {
      driver.flush();
    }
    // A refusal may only mean that the namespace was destroyed since the device was last asked.
    boolean destroyed = completion.status() == Status.INVALID_FIELD && !exports.exists(namespace);
    return destroyed ? Completion.of(Status.INVALID_NAMESPACE) : completion;
  }

  void releaseResults() {
    searches.releaseAll();
  }

  private Completion run(IoCommand allowed, Capsule command, Inventory.Entry namespace) {
    return switch (allowed) {
      case FLUSH_BLOCKS, FLUSH_PAIRS -> flush(namespace.id());
      case WRITE -> blocks.write(command, namespace);
      case READ -> blocks.read(command, namespace);
      case WRITE_ZEROES -> blocks.writeZeroes(command, namespace);
      case DATASET_MANAGEMENT -> blocks.manageDataset(command, namespace);
      case STORE -> pairs.store(command);
      case RETRIEVE -> pairs.retrieve(command);
      case LIST -> pairs.list(command);
      case DELETE -> pairs.delete(command);
      case EXIST -> pairs.exist(command);
      case FIND -> searches.find(command);
      case QUERY -> searches.query(command);
      case EXECUTE -> searches.execute(command);
      case FETCH -> searches.fetch(command);
    };
  }

  private boolean needsSync(IoCommand allowed, Capsule command) {
    boolean forced = allowed.set() == CommandSet.BLOCK && BlockCommands.forcesUnitAccess(command);
    return forced || (allowed.writes() && !features.cachesWrites());
  }

  private Completion flush(int namespaceId) {
    return driver.submit(Command.plain(Opcode.FLUSH, namespaceId, 0, 0, Command.NO_DATA));
  }
}
