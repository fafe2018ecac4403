package dev.kvssd.cli.lab.experiment;

import dev.kvssd.Settings;
import dev.kvssd.cli.lab.workload.KeySpace;
import dev.kvssd.cli.lab.workload.Population;
import dev.kvssd.cli.lab.workload.Workload;

/**
 * Equation 1 of Iso-KVSSD and Cerberus, the average latency of a key-value access:
 *
 * <pre>
 * ALKA(i) = HR(i) HT(i) + (1 - HR(i)) (MP(i) + ALKA(i + 1))        ALKA = ALKA(0) + MemTbl
 * </pre>
 *
 * <p>It is a prediction: the times come from a device of a single table, and the hit ratios from
 * the levels' sizes. Nothing comes from the run that it is compared with.
 *
 * @param memtableMicros MemTbl: a get that ends after the memtable
 * @param hitMicros HT: a table's filter, its index block and the value
 * @param missMicros MP: a table's filter, and now and then a block for a false positive
 */
record Alka(Shape shape, double memtableMicros, double hitMicros, double missMicros) {
  /** The settings that decide how many entries each level holds. */
  record Shape(int memtableEntries, int l0Tables, int levelRatio) {
    static Shape of(Settings settings) {
      return new Shape(
          Integer.parseInt(settings.get("lsm.memtable-entries")),
          Integer.parseInt(settings.get("lsm.l0-tables")),
          Integer.parseInt(settings.get("lsm.level-ratio")));
    }

    /** The puts from one compaction of L0 to the next. */
    int cycle() {
      return memtableEntries * l0Tables;
    }

    long l1Entries() {
      return (long) cycle() * levelRatio;
    }
  }

  /** Measures the three times on an empty device. */
  static Alka calibrate(Trial trial, int valueBytes) {
    Shape shape = Shape.of(trial.device().settings());
    int keys = shape.memtableEntries();
    Population present = new Population(KeySpace.random(1), 1, keys, valueBytes);
    Population absent = new Population(KeySpace.random(2), 1, keys, valueBytes);
    double memtable = meanGet(trial, absent);
    trial.run(present.fill());
    trial.device().flush();
    double hit = meanGet(trial, present) - memtable;
    return new Alka(shape, memtable, hit, meanGet(trial, absent) - memtable);
  }

  /** The mean over a cycle of L0, for pairs that are spread evenly over so many trees. */
  double predictMicros(long pairs, int trees) {
    double sum = 0;
    for (int tables = 0; tables < shape.l0Tables(); tables++) {
      sum += fromL0(tables, (double) pairs, trees);
    }
    return memtableMicros + sum / shape.l0Tables();
  }

  /** The tables of L0 overlap, so each counts as a level. */
  private double fromL0(int tables, double pairs, int trees) {
    if (tables == 0) {
      return fromLevel((double) shape.l1Entries(), pairs / trees);
    }
    double below = fromL0(tables - 1, pairs - shape.memtableEntries(), trees);
    return step(shape.memtableEntries() / pairs, below);
  }

  private double fromLevel(double capacity, double pairs) {
    if (pairs <= capacity) {
      return hitMicros;
    }
    return step(capacity / pairs, fromLevel(capacity * shape.levelRatio(), pairs - capacity));
  }

  private double step(double hitRatio, double belowMicros) {
    return hitRatio * hitMicros + (1 - hitRatio) * (missMicros + belowMicros);
  }

  private static double meanGet(Trial trial, Population keys) {
    return trial.run(keys.requests(Workload.READ, keys.records(), 1)).total().latency().mean();
  }
}
