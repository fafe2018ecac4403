package dev.kvssd.ftl;

import dev.kvssd.image.codec.Decoder;
import dev.kvssd.image.codec.Encoder;
import dev.kvssd.meter.Counter;
import dev.kvssd.meter.Meter;

/** The FTL's part of a checkpoint's root: the state of these parts in turn, and the counters. */
record FtlRoot(
    PageWriter writer,
    PageMap map,
    BlockPool pool,
    BlockAllocator allocator,
    Log log,
    Meter meter) {
  byte[] encode() {
    Encoder out = new Encoder().number(writer.sequence());
    map.encode(out);
    pool.encode(out);
    allocator.encode(out);
    log.encode(out);
    out.number(Counter.values().length);
    for (Counter counter : Counter.values()) {
      out.number(meter.get(counter));
    }
    return out.toBytes();
  }

  /** Gives parts that have just been built the state that was saved. */
  void decode(byte[] bytes) {
    Decoder in = new Decoder(bytes);
    writer.advanceSequenceTo(in.number());
    map.decode(in);
    pool.decode(in);
    allocator.decode(in);
    log.decode(in);
    Counter[] counters = Counter.values();
    for (int i = 0, stored = Math.min(in.count(), counters.length); i < stored; i++) {
      meter.add(counters[i], in.number());
    }
  }
}
