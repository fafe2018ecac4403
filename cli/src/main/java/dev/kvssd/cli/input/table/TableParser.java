package dev.kvssd.cli.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kvssd.cli.input.record.BadRecordException;
import dev.kvssd.cli.input.record.InputLimits;
import dev.kvssd.cli.input.record.InputRecord;
import dev.kvssd.cli.input.record.Messages;
import dev.kvssd.cli.input.record.RecordParser;
import dev.kvssd.cli.input.source.DamagedTextException;
import dev.kvssd.cli.input.source.TextSource;
import dev.kvssd.cli.output.Units;
import java.io.IOException;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * Turns the rows of CSV or TSV into JSON records. A first pass over the whole table types the
 * columns, so that no late cell can contradict records that are already stored.
 */
public final class TableParser implements RecordParser {
  private static final int NO_KEY_COLUMN = -1;

  private final TextSource source;
  private final CellNumbers numbers;
  private final boolean hasHeader;
  private final String[] header;
  private final Columns columns;
  private final int keyColumn;
  private final TableRows rows;
  private final RowWriter writer;
  private boolean beforeHeader;

  public TableParser(TextSource source, TableOptions options, @Nullable String key)
      throws IOException {
    this.source = source;
    TableLayout layout = TableLayout.detect(source, options);
    numbers = new CellNumbers(options.decimalMark(), layout.delimiter());
    hasHeader = layout.hasHeader();
    beforeHeader = hasHeader;
    try (TableRows first = layout.open(source, false)) {
      header = firstRow(first, layout);
    }
    String[] names =
        hasHeader ? header : Collections.nCopies(header.length, "").toArray(String[]::new);
    columns = new Columns(names, options, source);

    keyColumn = key == null ? NO_KEY_COLUMN : columns.require(key, "to take keys from");
    typeColumns(
        layout,
        options.headerLine() == null ? new HeaderCheck(header, numbers, key != null) : null);
    if (numbers.takesEitherMark()) {
      columns.checkDecimalMarks();
    }
    columns.noteSurprises();
    writer = new RowWriter(columns, numbers);
    rows = layout.open(source, true);
  }

  private String[] firstRow(TableRows pass, TableLayout layout) throws IOException {
    try {
      String[] cells = pass.next();
      if (cells == null) {
        throw source.refusal(
            "there is no header, and no row, from line " + layout.firstLine() + " on");
      }
      return cells;
    } catch (BadRecordException e) {
      throw source.refusal("line " + pass.line() + ": " + e.reason());
    }
  }

  private void typeColumns(TableLayout layout, @Nullable HeaderCheck headerCheck)
      throws IOException {
    RowRemarks remarks = new RowRemarks(source, header, layout, headerCheck);
    try (TableRows pass = layout.open(source, false)) {
      if (hasHeader) {
        firstRow(pass, layout);
      }
      boolean more = true;
      while (more) {
        more = observeRow(pass, remarks);
      }
      remarks.note(pass.ruleLine());
    } catch (DamagedTextException leftToTheLastPass) {
      // The last pass stores the rows before the damage, and then reports it.
    }
  }

  private boolean observeRow(TableRows pass, RowRemarks remarks) throws IOException {
    try {
      String[] cells = nextDataRow(pass);
      if (cells == null) {
        return false;
      }
      remarks.observe(cells, pass.line(), pass.nextLine());
      if (keyColumn != NO_KEY_COLUMN) {
        keyCell(cells);
      }
      for (int i = 0; i < Math.min(cells.length, columns.size()); i++) {
        columns.get(i).observe(cells[i], pass.line(), numbers);
      }
      return true;
    } catch (BadRecordException leftToTheLastPass) {
      // A row that will not be stored has no say in the types. Nor have the rows after it, if the
      // load stops there; but those will be loaded once it is mended, and must then agree.
      return true;
    }
  }

  private String @Nullable [] nextDataRow(TableRows from) throws IOException, BadRecordException {
    String[] cells = from.next();
    while (cells != null && isRepeatedHeader(cells)) {
      cells = from.next();
    }
    if (cells != null && cells.length > columns.size() && Cells.extent(cells) > columns.size()) {
      throw new BadRecordException(
          "the row has "
              + Cells.extent(cells)
              + " cells, but the table has "
              + Units.count(columns.size(), "column")
              + "; quote a cell that holds the delimiter, or give --delimiter or --header-line");
    }
    return cells;
  }

  /** As in files that were joined. */
  private boolean isRepeatedHeader(String[] cells) {
    if (!hasHeader || header.length == 1 || cells.length != header.length) {
      return false;
    }
    for (int i = 0; i < cells.length; i++) {
      if (!Cells.trim(cells[i]).equals(Cells.trim(header[i]))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public @Nullable InputRecord next() throws IOException, BadRecordException {
    if (beforeHeader) {
      beforeHeader = false;
      rows.next();
    }
    String[] cells = nextDataRow(rows);
    if (cells == null) {
      return null;
    }
    byte[] key = keyColumn == NO_KEY_COLUMN ? InputRecord.NO_KEY : keyOf(cells);
    return new InputRecord(key, writer.toJson(cells), rows.line());
  }

  private byte[] keyOf(String[] cells) throws BadRecordException {
    String cell = keyCell(cells);
    String number = columns.get(keyColumn).isNumeric() ? numbers.toJson(cell) : null;
    return InputLimits.checkedKey((number != null ? number : cell).getBytes(UTF_8));
  }

  private String keyCell(String[] cells) throws BadRecordException {
    Column column = columns.get(keyColumn);
    String padded = keyColumn < cells.length ? cells[keyColumn] : "";
    String cell = column.content(padded);
    if (Cells.trim(cell).isEmpty()) {
      String typed = Cells.trim(padded);
      throw new BadRecordException(
          "the key column "
              + Messages.quote(column.name())
              + (typed.isEmpty()
                  ? " is empty"
                  : " holds "
                      + Messages.quote(typed)
                      + ", which --missing leaves out; --text keeps a column as typed"));
    }
    return cell;
  }

  @Override
  public long line() {
    return rows.line();
  }

  @Override
  public boolean skipBadRecord() {
    return true;
  }

  @Override
  public boolean usesKeyAttribute() {
    return keyColumn != NO_KEY_COLUMN;
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
