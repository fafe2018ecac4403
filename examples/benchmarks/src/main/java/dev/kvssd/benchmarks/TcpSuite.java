package dev.kvssd.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** 4 KiB Stores and Retrieves over NVMe/TCP on loopback, beside a bare echo of the same bytes. */
final class TcpSuite implements Suite {
  private static final int COMMANDS = 200_000;

  private final Workshop workshop;
  private final Results results = new Results();

  TcpSuite(Workshop workshop) {
    this.workshop = workshop;
  }

  @Override
  public void runRound() throws IOException {
    for (String server : List.of(TcpTrial.KVSSD, TcpTrial.ECHO)) {
      List<Object> arguments = List.of(server, workshop.freshFolder(), workshop.scaled(COMMANDS));
      Map<String, Double> rates =
          workshop.trial(List.of("-XX:+UseSerialGC"), TcpTrial.class, arguments);
      for (String work : List.of(TcpTrial.STORES, TcpTrial.RETRIEVES)) {
        results.add(work, server, rates.get(work));
      }
    }
  }

  @Override
  public void print() {
    Results.Ratio share =
        new Results.Ratio(
            "Ratio",
            row -> results.median(row, TcpTrial.KVSSD) / results.median(row, TcpTrial.ECHO));
    results.print("Per second", List.of(share));
  }
}
