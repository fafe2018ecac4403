package dev.kvssd.inspect.survey;

import dev.kvssd.error.CorruptionException;
import dev.kvssd.error.InvalidInputException;
import dev.kvssd.image.Geometry;
import dev.kvssd.image.lsm.LogRecord;
import dev.kvssd.image.lsm.Pointer;
import dev.kvssd.image.page.Label;
import dev.kvssd.inspect.PageState;
import dev.kvssd.inspect.PageView;
import dev.kvssd.inspect.PageView.Fate;
import dev.kvssd.inspect.PageView.Health;
import dev.kvssd.inspect.PageView.LogEntry;
import dev.kvssd.inspect.TreeInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One physical page. Its bytes and spare area need no layer; what they mean needs the store. */
final class PageSurvey {
  private final Subject subject;
  private final Flash flash;
  private final Geometry geometry;
  private final @Nullable NamedTrees trees;
  private final @Nullable HashedPairs pairs;
  private final Damage damage;

  PageSurvey(
      Subject subject,
      Flash flash,
      @Nullable NamedTrees trees,
      @Nullable HashedPairs pairs,
      Damage damage) {
    this.pairs = pairs;
    this.subject = subject;
    this.flash = flash;
    this.geometry = flash.geometry();
    this.trees = trees;
    this.damage = damage;
  }

  PageView view(int ppn) {
    if (ppn < 0 || ppn >= geometry.pages()) {
      throw new InvalidInputException(
          "there is no NAND page " + ppn + "; they run from 0 to " + (geometry.pages() - 1));
    }
    PageState state = new BlockSurvey(subject, flash, damage).stateOf(ppn);
    RawPage page = flash.page(ppn);
    Label label = page.label();
    OptionalInt current = label == null ? OptionalInt.empty() : flash.ppnOf(label.lpn());
    Optional<SparsePage> sparse = Optional.empty();
    List<LogEntry> records = List.of();
    if (label != null && geometry.sparseMap()) {
      sparse = Optional.of(new SparsePage(page, label, state == PageState.STALE, pairs));
      records = sparse.get().records();
    } else if (label != null && label.kind() == Label.Kind.LOG) {
      records = records(page, label, state);
    }
    return new PageView(
        flash.address(ppn),
        subject.image().layout().pagePosition(ppn),
        state,
        Optional.ofNullable(label).map(this::describe),
        page.soundLabels(),
        current,
        page.blank() ? List.of() : sectors(page, sparse),
        label != null && current.equals(OptionalInt.of(ppn))
            ? tableWith(label.lpn())
            : OptionalLong.empty(),
        records,
        Arrays.copyOf(page.bytes(), page.blank() ? 0 : geometry.pageBytes()),
        damage.list());
  }

  private PageView.Label describe(Label label) {
    boolean log = label.kind() == Label.Kind.LOG;
    return new PageView.Label(
        log ? "log" : geometry.sparseMap() ? "repacked" : "table",
        label.moved(),
        label.fillBytes(),
        label.lpn(),
        log ? OptionalInt.of(label.nextLpn()) : OptionalInt.empty(),
        log ? OptionalLong.of(label.logSequence()) : OptionalLong.empty(),
        label.sequence(),
        label.generation());
  }

  private List<PageView.Sector> sectors(RawPage page, Optional<SparsePage> sparse) {
    List<PageView.Sector> sectors = new ArrayList<>();
    for (int sector = 0; sector < geometry.sectorsPerPage(); sector++) {
      Health health =
          (page.correctedSectors() >>> sector & 1) != 0 ? Health.CORRECTED : Health.SOUND;
      sectors.add(
          new PageView.Sector(
              (page.damagedSectors() >>> sector & 1) != 0 ? Health.DAMAGED : health,
              HexFormat.of().toHexDigits(flash.storedCrc(page, sector)),
              sparse.isPresent() ? sparse.get().tag(sector) : Optional.empty()));
    }
    return sectors;
  }

  private OptionalLong tableWith(int lpn) {
    return trees == null
        ? OptionalLong.empty()
        : trees.tables().stream()
            .map(SurveyedTable::table)
            .filter(table -> Arrays.stream(table.lpns()).anyMatch(each -> each == lpn))
            .mapToLong(table -> table.id())
            .findFirst();
  }

  /**
   * Nothing says where a page's first record starts, or the first after damage. So this tries each
   * offset until a header passes its checksum.
   */
  private List<LogEntry> records(RawPage page, Label label, PageState state) {
    byte[] bytes = withNextPage(page, label);
    List<LogEntry> records = new ArrayList<>();
    for (int offset = 0; offset < label.fillBytes(); ) {
      LogRecord record = LogRecord.decode(bytes, offset, bytes.length);
      if (record == null) {
        offset++;
        continue;
      }
      long length = LogRecord.headerBytes(bytes, offset, bytes.length);
      int recordBytes = (int) Math.min(Integer.MAX_VALUE, length + record.storedBytes());
      int inPage = Math.min(recordBytes, geometry.pageBytes() - offset);
      TreeInfo tree = trees == null ? null : trees.live().get(record.treeId());
      records.add(
          new LogEntry(
              offset,
              recordBytes,
              Optional.ofNullable(tree).map(TreeInfo::namespace),
              record.key(),
              record.has(LogRecord.DELETE),
              state == PageState.STALE ? Fate.DEAD : fateOf(record, label.lpn(), offset),
              page.firstDamagedSector(offset, inPage) >= 0));
      offset += inPage;
    }
    return records;
  }

  private Fate fateOf(LogRecord record, int lpn, int offset) {
    return trees == null
        ? Fate.UNKNOWN
        : new KeySurvey(trees, flash, damage)
            .fateOf(record, Pointer.of(Pointer.Kind.VALUE, lpn, offset));
  }

  /** The last header may end in the next page. If that has been reused, its checksum will tell. */
  private byte[] withNextPage(RawPage page, Label label) {
    int pageBytes = geometry.pageBytes();
    byte[] bytes = Arrays.copyOf(page.bytes(), 2 * pageBytes);
    try {
      System.arraycopy(flash.read(label.nextLpn(), 0, pageBytes), 0, bytes, pageBytes, pageBytes);
      return bytes;
    } catch (CorruptionException goneOrDamaged) {
      return Arrays.copyOf(bytes, pageBytes);
    }
  }
}
