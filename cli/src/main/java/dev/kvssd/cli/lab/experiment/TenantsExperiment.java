package dev.kvssd.cli.lab.experiment;

import dev.kvssd.Settings;
import dev.kvssd.cli.lab.experiment.TenantsRun.Tally;
import dev.kvssd.cli.lab.figure.Figure;
import dev.kvssd.cli.lab.figure.Figure.Shape;
import dev.kvssd.cli.lab.workload.KeySpace;
import dev.kvssd.cli.lab.workload.Level;
import dev.kvssd.cli.lab.workload.Population;
import dev.kvssd.cli.output.Units;
import dev.kvssd.inspect.Stats;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Iso-KVSSD's evaluation: the {@code ilsm} design's shared tree against {@code iso}'s own trees.
 */
final class TenantsExperiment implements Procedure {
  private static final int MOST_IN_FIGURES = 8;
  private static final String SHARED = "shared tree";
  private static final String SEPARATE = "separate trees";
  private static final String AXIS = "tenants";
  private static final double PERCENT = 100;

  /** Tests shrink the memtable with the keys, which keeps the trees' shape. */
  private static final String TINY_ENTRIES = "128";

  private final Lab lab;
  private final List<Integer> counts;
  private final int records;
  private final int valueBytes;
  private final int getsPerSample;
  private final Map<Integer, TenantsRun> shared = new TreeMap<>();
  private final Map<Integer, TenantsRun> separate = new TreeMap<>();
  private final Map<Integer, TenantsRun> cached = new TreeMap<>();

  TenantsExperiment(Lab lab) {
    this.lab = lab;
    this.counts = lab.size() == Size.TINY ? List.of(1, 2, 4, 8) : List.of(1, 2, 4, 6, 8, 16);
    this.records = lab.size().pick(1953, 31_250, 1_000_000);
    this.valueBytes = lab.size().pick(16, 64, 1024);
    this.getsPerSample = lab.size().pick(200, 1200, 48_000);
  }

  @Override
  public String method() {
    return "Each tenant puts "
        + Units.count(records)
        + " random keys with values of "
        + Units.bytes(valueBytes)
        + ", one request outstanding for each tenant. The shared tree is the ilsm design and the"
        + " separate trees are iso; a tree's L1 holds "
        + Units.count(Alka.Shape.of(settings("iso", 1)).l1Entries(), "key")
        + ". Gets are uniform, and averaged over "
        + TenantsRun.SAMPLES
        + " points in one cycle of L0's filling and compaction.";
  }

  @Override
  public List<Figure> run() {
    for (int tenants : counts) {
      shared.put(tenants, measure(SHARED, settings("ilsm", tenants), tenants));
      separate.put(tenants, measure(SEPARATE, settings("iso", tenants), tenants));
    }
    for (int tenants : List.of(1, MOST_IN_FIGURES)) {
      Settings caching = settings("ilsm", tenants).with("lsm.filter-cache", "on");
      cached.put(tenants, measure("filter cache", caching, tenants));
    }
    String gets = "Iso-KVSSD Figure 4c-d, Cerberus Figure 8c-d";
    String puts = "Iso-KVSSD Figure 4a-b, Cerberus Figure 8a-b";
    String filters = "Iso-KVSSD Figure 6, Cerberus Figure 10a";
    return List.of(
        gain(gets + "; at 16, its 229.3 ms against 40.1"),
        both("Get latency", "µs", gets, run -> run.gets().meanMicros()),
        both("Put latency", "µs", puts, run -> run.puts().meanMicros()),
        putCost(puts),
        levels(SHARED, shared, true),
        levels(SEPARATE, separate, false),
        neighbour(),
        both("Filter loads", "for each get", filters, run -> run.gets().each("filter_loads")),
        both("NAND reads", "for each get", filters, run -> run.gets().each("nand_reads")),
        filterCache(),
        alka());
  }

  private Settings settings(String design, int tenants) {
    Settings settings = Lab.board(design, (long) tenants * records * valueBytes);
    return lab.size() != Size.TINY
        ? settings
        : settings
            .with("lsm.memtable-entries", TINY_ENTRIES)
            .with("lsm.table-entries", TINY_ENTRIES);
  }

  private TenantsRun measure(String name, Settings settings, int tenants) {
    try (Trial trial = lab.trial(name + ", " + Units.count(tenants, "tenant"), settings)) {
      Population pairs = new Population(KeySpace.random(1), tenants, records, valueBytes);
      return TenantsRun.measure(trial, pairs, getsPerSample);
    }
  }

  private Figure both(
      String title, String unit, String source, ToDoubleFunction<TenantsRun> quantity) {
    Figure figure = new Figure(Shape.LINES, title, unit, AXIS, source);
    shared.forEach((tenants, run) -> figure.add(SHARED, tenants, quantity.applyAsDouble(run)));
    separate.forEach((tenants, run) -> figure.add(SEPARATE, tenants, quantity.applyAsDouble(run)));
    return figure;
  }

  /** The quantity with the shared tree, over the same with separate trees. */
  private double ratio(int tenants, ToDoubleFunction<TenantsRun> quantity) {
    return quantity.applyAsDouble(at(shared, tenants))
        / quantity.applyAsDouble(at(separate, tenants));
  }

  private Figure gain(String source) {
    Figure figure = new Figure(Shape.LINES, "Gain from separate trees", "times", AXIS, source);
    Map<Integer, Double> gets = Map.of(2, 1.1, 4, 1.9, 6, 2.3, 8, 2.9, 16, 5.72);
    for (int n : counts) {
      figure
          .add("get throughput", n, 1 / ratio(n, run -> run.gets().throughput()), gets.get(n))
          .add(
              "mixed load",
              n,
              1 / ratio(n, run -> run.mixed().throughput()),
              Map.of(4, 1.53).get(n))
          .add(
              "filter loads",
              n,
              ratio(n, run -> run.gets().each("filter_loads")),
              Map.of(8, 3.6).get(n));
    }
    return figure;
  }

  private Figure putCost(String source) {
    Figure figure =
        new Figure(
            Shape.LINES,
            "Put throughput of separate trees",
            "% of the shared tree's",
            AXIS,
            source + "; the paper says within 1%");
    for (int n : counts) {
      double share = PERCENT / ratio(n, run -> run.puts().throughput());
      figure.add("puts", n, share, Map.of(8, 99.0).get(n));
    }
    return figure;
  }

  private Figure levels(String name, Map<Integer, TenantsRun> runs, boolean quoted) {
    String source = "Iso-KVSSD Figure 5, Cerberus Figure 9";
    Figure figure = new Figure(Shape.LINES, "Keys found, " + name, "% of gets", AXIS, source);
    Map<Integer, Double> upper = quoted ? Map.of(8, 3.2) : Map.of();
    Map<Integer, Double> l1 = quoted ? Map.of(1, 83.8, 8, 26.55) : Map.of();
    Map<Integer, Double> l2 = quoted ? Map.of(1, 0.0, 2, 67.0, 8, 70.1) : Map.of(8, 0.0);
    runs.forEach(
        (n, run) -> {
          Stats cost = run.gets().cost();
          double aboveL1 = Level.MEMTABLE.share(cost) + Level.L0.share(cost);
          figure
              .add("memtable, L0", n, PERCENT * aboveL1, upper.get(n))
              .add("L1", n, PERCENT * Level.L1.share(cost), l1.get(n))
              .add("L2", n, PERCENT * Level.L2.share(cost), l2.get(n))
              .add("L3+", n, PERCENT * Level.DEEPER.share(cost));
        });
    return figure;
  }

  private Figure neighbour() {
    Tally alone = at(shared, 1).gets();
    Tally pair = at(shared, 2).gets();
    double filters = pair.each("filter_loads") / alone.each("filter_loads");
    String source = "Iso-KVSSD Figure 1, Cerberus Figure 2";
    return new Figure(
            Shape.BARS, "A second tenant in the shared tree", "times", "growth of", source)
        .add("two against one", "get latency", pair.meanMicros() / alone.meanMicros(), 1.58)
        .add("two against one", "filter loads", filters, 1.77);
  }

  private Figure filterCache() {
    Figure figure =
        new Figure(
            Shape.BARS,
            "Get latency saved against the shared tree",
            "%",
            AXIS,
            "Cerberus Figure 10b; its 64% for separate trees is Figure 8d's 2.78 times");
    cached.forEach(
        (n, run) -> {
          double plain = at(shared, n).gets().meanMicros();
          double byCache = PERCENT * (1 - run.gets().meanMicros() / plain);
          double byTrees = PERCENT * (1 - at(separate, n).gets().meanMicros() / plain);
          figure
              .add("by a filter cache", n, byCache, Map.of(1, 29.1, 8, 17.0).get(n))
              .add("by separate trees", n, byTrees, Map.of(8, 64.0).get(n));
        });
    return figure;
  }

  private Figure alka() {
    Alka model;
    try (Trial trial = lab.trial("ALKA's terms", settings("iso", 1))) {
      model = Alka.calibrate(trial, valueBytes);
    }
    Figure figure =
        new Figure(Shape.BARS, "Latency of a lone get", "µs", AXIS, "Equation 1 of both papers");
    for (int n : counts) {
      long pairs = (long) n * records;
      figure
          .add("shared", n, at(shared, n).lone().meanMicros())
          .add("shared by ALKA", n, model.predictMicros(pairs, 1))
          .add("separate", n, at(separate, n).lone().meanMicros())
          .add("separate by ALKA", n, model.predictMicros(pairs, n));
    }
    return figure;
  }

  private static TenantsRun at(Map<Integer, TenantsRun> runs, int tenants) {
    return Objects.requireNonNull(runs.get(tenants));
  }
}
