package dev.kvssd.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * iLSM-SSD's Figures 1, 10 and 11, in wall time: the {@code ilsm} design beside real stores on the
 * host, with every put synced. BlobDB, which is RocksDB with its values in logs, stands for
 * WiscKey.
 */
final class ValueLogSuite implements Suite {
  private static final int PAIRS = 20_000;
  private static final List<Integer> VALUE_KIBIBYTES = List.of(1, 4, 16);

  private final Workshop workshop;
  private final Results results = new Results();

  ValueLogSuite(Workshop workshop) {
    this.workshop = workshop;
  }

  @Override
  public void runRound() throws IOException {
    for (String order : List.of(ValueLogTrial.SEQUENTIAL, ValueLogTrial.RANDOM)) {
      for (int kibibytes : VALUE_KIBIBYTES) {
        for (Subject subject : workshop.chosen(Subject.ILSM, Subject.BLOBDB, Subject.ROCKSDB)) {
          List<Object> arguments =
              List.of(
                  subject, workshop.freshFolder(), workshop.scaled(PAIRS), kibibytes << 10, order);
          Map<String, Double> rates = workshop.trial(List.of(), ValueLogTrial.class, arguments);
          for (String work : List.of(PairsTrial.SYNCED_PUTS, PairsTrial.GETS)) {
            String row = order + " " + work.toLowerCase(Locale.ROOT) + ", " + kibibytes + " KiB";
            results.add(row, subject.title(), rates.get(work));
          }
        }
      }
    }
  }

  @Override
  public void print() {
    results.print(
        "Per second of wall time",
        List.of(new Results.Ratio("`ilsm` over BlobDB", this::overBlobDb)));
  }

  private double overBlobDb(String row) {
    return results.median(row, Subject.ILSM.title()) / results.median(row, Subject.BLOBDB.title());
  }
}
