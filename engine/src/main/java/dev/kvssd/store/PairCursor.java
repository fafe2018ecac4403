package dev.kvssd.store;

import org.jspecify.annotations.Nullable;

/** Steps through pairs, reading a value only if asked. It books its own time to the four steps. */
public interface PairCursor {
  /** Moves to the first or next pair; false at the end. */
  boolean next();

  /**
   * Says, before the first step, how many pairs will be asked for at most, and whether with their
   * values.
   */
  default void expectAtMost(long pairs, boolean withValues) {}

  byte[] key();

  /** How to read the current value, now or for as long as the snapshot is open. */
  LazyValue lazyValue();

  default byte[] value() {
    return lazyValue().read();
  }

  /**
   * The pairs after this one, in an order in which their values are quicker to read, or null if
   * this order is as good. If there is such a cursor, go on with it and not with this one.
   *
   * @param memoryBytes for the keys that wait their turn
   */
  default @Nullable PairCursor restInStorageOrder(long memoryBytes) {
    return null;
  }

  /** The address of a value, which is small enough to keep while keys are being sorted. */
  @FunctionalInterface
  interface LazyValue {
    byte[] read();
  }
}
