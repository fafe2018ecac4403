package dev.kvssd.image.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kvssd.error.HostFailureException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

class WriteBehindTest {
  private static final int PAGE_BYTES = 8;
  private static final int CAPACITY = 20;
  private static final Executor NO_HELP = task -> {};

  private final byte[] file = new byte[64 * PAGE_BYTES];
  private final List<Long> order = new ArrayList<>();
  private volatile boolean diskIsFull;

  @Test
  void noMorePagesWaitThanTheQueueHolds() {
    WriteBehind queue = queue(NO_HELP);
    for (int page = 0; page < CAPACITY + 3; page++) {
      queue.add((long) page * PAGE_BYTES, filled(page + 1));
    }
    assertThat(order).containsExactly(0L, 8L, 16L);
  }

  @Test
  void aLonePageIsWrittenWithoutBeingAskedFor() throws InterruptedException {
    BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
    queue(tasks::add).add(PAGE_BYTES, filled(7));
    tasks.take().run();
    assertThat(order).containsExactly((long) PAGE_BYTES);
  }

  @Test
  void aReadAcrossTheEndOfAPageFindsItInTheFile() {
    WriteBehind queue = queue(NO_HELP);
    queue.add(PAGE_BYTES, filled(7));
    assertThat(read(queue, PAGE_BYTES - 1, 2)).containsExactly(0, 7);
  }

  @Test
  void aRefusedPageStaysReadableAndIsWrittenOnceThereIsRoom() {
    WriteBehind queue = queue(Runnable::run);
    diskIsFull = true;
    for (int page = 0; page < CAPACITY; page++) {
      queue.add((long) page * PAGE_BYTES, filled(page + 1));
    }

    assertThatThrownBy(() -> queue.add(0, filled(99))).isInstanceOf(HostFailureException.class);
    assertThatThrownBy(queue::drain).isInstanceOf(HostFailureException.class);
    assertThat(read(queue, 0, PAGE_BYTES)).isEqualTo(filled(1));

    diskIsFull = false;
    queue.drain();
    assertThat(order).hasSize(CAPACITY).isSorted();
  }

  @Test
  void readsSeeTheNewestBytesWhileTheThreadWrites() {
    long seed = Long.getLong("kvssd.seed", 1);
    SplittableRandom random = new SplittableRandom(seed);
    WriteBehind queue = queue(WriteBehind.newThread());
    byte[] expected = new byte[file.length];
    for (int step = 0; step < 50_000; step++) {
      int at = random.nextInt(file.length / PAGE_BYTES) * PAGE_BYTES;
      queue.add(at, filled(step));
      Arrays.fill(expected, at, at + PAGE_BYTES, (byte) step);
      at = random.nextInt(file.length / PAGE_BYTES) * PAGE_BYTES;
      assertThat(read(queue, at, PAGE_BYTES))
          .as("-Dkvssd.seed=%d", seed)
          .isEqualTo(Arrays.copyOfRange(expected, at, at + PAGE_BYTES));
    }
    queue.drain();
    assertThat(file).isEqualTo(expected);
  }

  private WriteBehind queue(Executor helper) {
    return new WriteBehind(this::write, helper, CAPACITY, PAGE_BYTES);
  }

  private void write(long position, byte[] page) {
    if (diskIsFull) {
      throw new HostFailureException("the disk is full");
    }
    System.arraycopy(page, 0, file, (int) position, page.length);
    order.add(position);
  }

  private byte[] read(WriteBehind queue, int position, int count) {
    byte[] bytes = new byte[count];
    if (!queue.read(position, bytes, 0, count)) {
      System.arraycopy(file, position, bytes, 0, count);
    }
    return bytes;
  }

  private static byte[] filled(int value) {
    byte[] page = new byte[PAGE_BYTES];
    Arrays.fill(page, (byte) value);
    return page;
  }
}
