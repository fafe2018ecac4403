package dev.kvssd.nvme.fabrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kvssd.error.InvalidInputException;
import dev.kvssd.nvme.host.ItemReader;
import java.io.ByteArrayOutputStream;
import java.util.function.Function;

/**
 * A result as lines of text. It is worked out whole before the host fetches any, because a cursor
 * left open in the device would hold a query's memory, and keep the flash of its snapshot from
 * being reclaimed, for as long as the host pleased.
 */
final class TextResult {
  private static final byte[] LINE_END = {'\n'};

  private final int namespaceId;
  private final Spool text = new Spool();
  private int fetchedBytes;

  TextResult(int namespaceId) {
    this.namespaceId = namespaceId;
  }

  int namespaceId() {
    return namespaceId;
  }

  void addLine(String line) {
    add(line.getBytes(UTF_8));
  }

  /** For items that are a key and a record. */
  void addRecords(ItemReader items) {
    addAll(items, pair -> pair[1]);
  }

  /** For items that are the cells of a row, each as JSON. */
  void addRows(ItemReader items) {
    addAll(items, TextResult::row);
  }

  /** Returns the next bytes, which may end inside a line. Only the last are fewer than asked. */
  byte[] fetch(int maxBytes) {
    byte[] bytes = text.read(fetchedBytes, maxBytes);
    fetchedBytes += bytes.length;
    return bytes;
  }

  void close() {
    text.close();
  }

  /** An item of no fields ends the result. What follows it are remarks for a person. */
  private void addAll(ItemReader items, Function<byte[][], byte[]> lineOfItem) {
    try (items) {
      for (byte[][] item = items.next(); item != null && item.length > 0; item = items.next()) {
        add(lineOfItem.apply(item));
      }
    }
  }

  private void add(byte[] line) {
    if (line.length >= Bounds.MAX_RESULT_BYTES - text.length()) {
      throw new InvalidInputException(
          "over NVMe/TCP a result may have at most %s MiB; ask for less, as with WHERE or LIMIT"
              .formatted(Bounds.MAX_RESULT_BYTES >> 20));
    }
    text.append(line);
    text.append(LINE_END);
  }

  private static byte[] row(byte[][] cells) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (byte[] cell : cells) {
      line.write(line.size() == 0 ? '[' : ',');
      line.writeBytes(cell);
    }
    line.write(']');
    return line.toByteArray();
  }
}
