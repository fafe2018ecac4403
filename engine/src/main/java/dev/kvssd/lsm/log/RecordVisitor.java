package dev.kvssd.lsm.log;

/** Is shown records of the value log, each by its address and its length. */
@FunctionalInterface
public interface RecordVisitor {
  void visit(long pointer, int recordBytes);
}
