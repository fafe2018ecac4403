package dev.kvssd.nvme.fabrics;

import java.time.Duration;

/** How much hosts may ask of the target. Identify and the registers tell them most of it. */
public final class Bounds {
  /** The data of one I/O command: the longest value, since nothing can split a Store. */
  public static final int MAX_TRANSFER_BYTES = 16 << 20;

  /** The data that may come with its command, without waiting to be asked for. */
  public static final int MAX_IN_CAPSULE_BYTES = 64 << 10;

  public static final int MAX_QUEUE_ENTRIES = 128;

  /** The data of one command that is not an I/O command of an admitted host. */
  static final int MAX_ADMIN_TRANSFER_BYTES = 64 << 10;

  static final int MAX_HOSTS = 16;
  static final int MAX_IO_QUEUES = 8;

  /** Asynchronous Event Requests that one host may leave pending. */
  static final int MAX_EVENT_REQUESTS = 4;

  /** Results of Find, Query and Execute that one host may keep open. */
  static final int MAX_RESULTS = 4;

  /** The text of one such result, which has room for a few of the longest records. */
  static final int MAX_RESULT_BYTES = 64 << 20;

  /** The text of one Find, Query or Execute. */
  static final int MAX_REQUEST_BYTES = 64 << 10;

  /** After this long without a command, a host that set no keep-alive timer may lose its place. */
  static final Duration IDLE = Duration.ofMinutes(2);

  private Bounds() {}
}
