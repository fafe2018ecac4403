package dev.kvssd.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A million random puts and gets, and synced puts, on a fresh device of the default size. */
final class PairsSuite implements Suite {
  static final int PAIRS = 1_000_000;

  private static final int DEFAULT_IMAGE_GIBIBYTES = 4;

  private final Workshop workshop;
  private final Results results = new Results();

  PairsSuite(Workshop workshop) {
    this.workshop = workshop;
  }

  @Override
  public void runRound() throws IOException {
    String imageSize =
        Math.max(DEFAULT_IMAGE_GIBIBYTES, workshop.scaled(DEFAULT_IMAGE_GIBIBYTES)) + "G";
    for (Subject subject : workshop.chosen(Subject.KVSSD, Subject.ROCKSDB, Subject.BLOBDB)) {
      List<Object> arguments =
          List.of(subject, workshop.freshFolder(), workshop.scaled(PAIRS), imageSize);
      Map<String, Double> rates = workshop.trial(List.of(), PairsTrial.class, arguments);
      for (String work : List.of(PairsTrial.PUTS, PairsTrial.GETS, PairsTrial.SYNCED_PUTS)) {
        results.add(work, subject.title(), rates.get(work));
      }
    }
  }

  @Override
  public void print() {
    results.print(
        "Per second",
        List.of(new Results.Ratio("Ratio", row -> results.overRocksDb(row, Subject.KVSSD))));
  }
}
