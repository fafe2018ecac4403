package dev.kvssd.image.file;

import static dev.kvssd.image.file.ThrashGuard.HITS_TO_RECOVER;
import static dev.kvssd.image.file.ThrashGuard.READS_PER_SAMPLE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThrashGuardTest {
  private static final int READS = 1_000_000;

  private final ThrashGuard guard = new ThrashGuard(0);
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void keepsToTheMappingWhileTheFileIsInMemory() {
    assertThat(mappedReads(READS, 0)).isEqualTo(READS);
  }

  @Test
  void leavesOnlyItsSamplesToTheMappingOfAFileThatDoesNotFit() {
    mappedReads(READS_PER_SAMPLE, 1);
    assertThat(mappedReads(READS, 0.1)).isEqualTo(READS / READS_PER_SAMPLE);
  }

  @Test
  void returnsToTheMappingOnceMissesEnd() {
    mappedReads(READS_PER_SAMPLE, 1);
    assertThat(mappedReads(READS_PER_SAMPLE * HITS_TO_RECOVER, 0)).isEqualTo(HITS_TO_RECOVER);
    assertThat(mappedReads(READS, 0)).isEqualTo(READS);
  }

  @Test
  void takesNoSampleUntilTheReadsHaveSpreadBeyondWhatFits() {
    ThrashGuard roomy = new ThrashGuard(1000);
    assertThat(IntStream.range(0, READS).filter(read -> roomy.samplesNext(5000 + read % 1000)))
        .isEmpty();
    assertThat(IntStream.range(0, READS_PER_SAMPLE).filter(read -> roomy.samplesNext(7000)))
        .hasSize(1);
  }

  private int mappedReads(int reads, double missShare) {
    int mapped = 0;
    for (int i = 0; i < reads; i++) {
      boolean sampled = guard.samplesNext(0);
      if (sampled) {
        guard.record(random.nextDouble() >= missShare);
      }
      mapped += sampled || !guard.isResting() ? 1 : 0;
    }
    return mapped;
  }
}
