package dev.kvssd.cli.input.table;

import dev.kvssd.cli.input.record.Messages;
import dev.kvssd.cli.input.source.TextSource;
import dev.kvssd.cli.output.Units;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rows whose treatment the user may not have meant, and which are worth a note. */
final class RowRemarks {
  private static final Pattern TOTALS = Pattern.compile("(?i)(grand )?(totals?|sum):?");

  private final TextSource source;
  private final int columns;
  private final char delimiter;
  private final @Nullable HeaderCheck headerCheck;
  private long firstMergedLine;
  private long shortRows;
  private long firstShortLine;
  private String lastLabel = "";
  private long lastLine;

  /** {@code headerCheck} is null if the user has said where the header is. */
  RowRemarks(
      TextSource source, String[] header, TableLayout layout, @Nullable HeaderCheck headerCheck) {
    this.headerCheck = headerCheck;
    this.source = source;
    this.columns = Cells.extent(header);
    this.delimiter = layout.delimiter();
    if (header.length == 1 && Cells.trim(header[0]).chars().anyMatch(c -> c == ' ' || c == ':')) {
      source.note(
          "read as one column, "
              + Messages.quote(header[0])
              + "; if there are more, say what separates them with --delimiter");
    }
  }

  void observe(String[] cells, long line, long nextLine) {
    if (headerCheck != null) {
      headerCheck.observe(cells);
    }
    if (nextLine > line + 1 && firstMergedLine == 0 && holdsRows(cells)) {
      firstMergedLine = line;
    }
    if (cells.length < columns && shortRows++ == 0) {
      firstShortLine = line;
    }
    lastLabel = cells[0];
    lastLine = line;
  }

  /** In TSV without quoting, two stray quotes make one cell of all the rows between them. */
  private boolean holdsRows(String[] cells) {
    return delimiter == '\t'
        && Arrays.stream(cells).anyMatch(cell -> cell.contains("\t") && cell.lines().count() > 1);
  }

  /** After the last row; see {@link TableRows#ruleLine}. */
  void note(long ruleLine) {
    String data = headerCheck == null ? null : headerCheck.doubtfulName();
    if (data != null) {
      source.note(
          "a column is named "
              + Messages.quote(data)
              + "; if the first row is data and not a header, load the file again with --header-line 0");
    }
    if (ruleLine > 0) {
      source.note("line " + ruleLine + " was taken for a rule under the header, and left out");
    }
    if (firstMergedLine > 0) {
      source.note(
          "a quoted cell on line "
              + firstMergedLine
              + " holds tabs and line ends; if those are rows of their own, give --quoting none");
    }
    if (shortRows > 0) {
      source.note(
          "fewer cells than columns in "
              + Units.count(shortRows, "row")
              + ", first on line "
              + firstShortLine
              + "; the last columns are left out there");
    }
    if (TOTALS.matcher(Cells.trim(lastLabel)).matches()) {
      source.note("line " + lastLine + " looks like a row of totals, but is read as a record");
    }
  }
}
