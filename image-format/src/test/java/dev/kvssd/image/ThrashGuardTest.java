package dev.kvssd.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The guard on a made-up clock. */
class ThrashGuardTest {
  private static final long COPY_NANOS = 500;
  private static final long SMALL_READ_NANOS = 100_000;
  private static final long FAULT_NANOS = 8_000_000;

  private final ThrashGuard guard = new ThrashGuard();
  private final SplittableRandom random = new SplittableRandom(1);

  // The host's clock may be anywhere, and may wrap.
  private long nowNanos = Long.MAX_VALUE - FAULT_NANOS;
  private long mappedNanos;
  private long plainNanos;

  @Test
  void keepsToTheMappingWhileItIsQuick() {
    read(100_000, 0);
    assertThat(plainNanos).isZero();
  }

  @Test
  void holdsStallsToTheirShareOfTheTime() {
    read(1_000_000, 0.3);
    assertThat((double) plainNanos / mappedNanos).isCloseTo(ThrashGuard.REST_RATIO, within(0.5));
  }

  @Test
  void returnsToTheMappingOnceStallsEnd() {
    read(1000, 1);
    assertThat(guard.isResting()).isTrue();
    read(10_000, 0);
    assertThat(guard.isResting()).isFalse();
  }

  @Test
  void soonForgetsThatTheProcessWasStopped() {
    long hourNanos = 3600_000_000_000L;
    guard.record(nowNanos - hourNanos, nowNanos);
    read(100_000, 0);
    assertThat(guard.isResting()).isFalse();
  }

  private void read(int reads, double missShare) {
    for (int i = 0; i < reads; i++) {
      long startNanos = nowNanos;
      if (guard.isResting()) {
        plainNanos += SMALL_READ_NANOS;
        nowNanos += SMALL_READ_NANOS;
      } else {
        long nanos = random.nextDouble() < missShare ? FAULT_NANOS : COPY_NANOS;
        mappedNanos += nanos;
        nowNanos += nanos;
      }
      if (guard.samplesNext()) {
        guard.record(startNanos, nowNanos);
      }
    }
  }
}
