package dev.kvssd.lsm.table;

import dev.kvssd.image.lsm.TableDescriptor;
import dev.kvssd.image.lsm.TableFooter;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The footers and filters that are in DRAM. The table used longest ago leaves first. */
final class MetadataCache {
  /** What is held of one table. */
  static final class Cached {
    @Nullable TableFooter footer;
    byte @Nullable [] filter;
    private long bytes;
  }

  private final Map<Long, Cached> byTableId = new LinkedHashMap<>(16, 0.75f, true);
  private final long limitBytes;
  private long usedBytes;

  MetadataCache(long limitBytes) {
    this.limitBytes = limitBytes;
  }

  /** The table's place in the cache. Call {@link #grew} after putting something there. */
  Cached of(TableDescriptor table) {
    Cached cached = byTableId.get(table.id());
    if (cached == null) {
      cached = new Cached();
      byTableId.put(table.id(), cached);
    }
    return cached;
  }

  void grew(Cached cached, long bytes) {
    cached.bytes += bytes;
    usedBytes += bytes;
    Iterator<Cached> eldest = byTableId.values().iterator();
    while (usedBytes > limitBytes) {
      usedBytes -= eldest.next().bytes;
      eldest.remove();
    }
  }

  void forget(TableDescriptor table) {
    Cached cached = byTableId.remove(table.id());
    usedBytes -= cached == null ? 0 : cached.bytes;
  }
}
