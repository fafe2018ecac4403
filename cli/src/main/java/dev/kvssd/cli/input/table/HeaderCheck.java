package dev.kvssd.cli.input.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a table's header is really its first row of data, which would then be lost.
 *
 * <p>A name that looks like the values below it speaks for data: a date above dates. A word above
 * numbers speaks for a header. Years and bands of elevation do name columns, and are told by their
 * order.
 */
final class HeaderCheck {
  private static final int ROWS_SAMPLED = 50;
  private static final int COLUMNS_SAMPLED = 200;
  private static final int LONGEST_CELL = 100;

  /** So many numbers in order are no accident; fewer are enough if they are evenly spaced. */
  private static final int LONG_SERIES = 5;

  private static final int EVEN_SERIES = 3;

  private static final Pattern YEAR = Pattern.compile("(1[6-9]|20)\\d\\d");
  private static final Pattern USUAL_NAME =
      Pattern.compile("(?i)(\\w+_)?(id|name|key|code|year|date|time|country|station|glacier)");
  private static final Pattern PLAIN_WORDS = Pattern.compile("[\\p{L}\\p{M} .'-]*");
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern CALENDAR_WORD =
      Pattern.compile(
          "(?i)\\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun|am|pm)[a-z]*");

  /** Values that no one would name a column after, whatever their digits. */
  private static final List<Pattern> KINDS =
      Stream.of(
              "(?i)true|false",
              "\\S+@\\S+\\.\\w+",
              "https?://\\S+",
              "\\p{XDigit}{8}[-\\p{XDigit}]{8,}",
              "(?s)\\{\".*")
          .map(Pattern::compile)
          .toList();

  private final String[] names;
  private final CellNumbers numbers;
  private final boolean keyed;
  private final List<String[]> rows = new ArrayList<>();

  /** {@code keyed} says that the user has named one of the columns, as the key. */
  HeaderCheck(String[] header, CellNumbers numbers, boolean keyed) {
    this.keyed = keyed;
    this.names = shortened(header);
    this.numbers = numbers;
  }

  void observe(String[] cells) {
    if (rows.size() < ROWS_SAMPLED) {
      rows.add(shortened(cells));
    }
  }

  /** A cell of the header that may well be data, or null if it looks like a header. */
  @Nullable String doubtfulName() {
    if (Arrays.stream(names).anyMatch(USUAL_NAME.asMatchPredicate())) {
      return null;
    }
    if (!keyed && names.length > 0 && isAllWords()) {
      return names[0];
    }
    List<Integer> numbered =
        IntStream.range(0, names.length).filter(column -> isNumber(names[column])).boxed().toList();
    boolean labels = areLabels(numbered);
    List<String> evidence = new ArrayList<>();
    int wordsAboveNumbers = 0;
    for (int column = 0; column < names.length; column++) {
      String name = names[column];
      if (isNumber(name) ? !labels && isOddNumber(column, numbered) : isLikeItsColumn(column)) {
        evidence.add(name);
      } else if (!name.isEmpty()
          && !isNumber(name)
          && !Column.meansMissing(name)
          && !rows.isEmpty()
          && most(column, this::isNumber)) {
        wordsAboveNumbers++;
      }
    }
    return evidence.isEmpty() || evidence.size() < wordsAboveNumbers ? null : evidence.get(0);
  }

  /** In a table of plain words, nothing tells a header from a row. */
  private boolean isAllWords() {
    return !rows.isEmpty()
        && Stream.concat(Stream.<String[]>of(names), rows.stream())
            .flatMap(Arrays::stream)
            .allMatch(PLAIN_WORDS.asMatchPredicate());
  }

  /**
   * Whether the numbers in these columns of the header are a series, as those of the rows are not.
   */
  private boolean areLabels(List<Integer> columns) {
    double[] series = valuesOf(names, columns);
    boolean regular =
        series.length >= LONG_SERIES || (series.length >= EVEN_SERIES && isEvenlySpaced(series));
    if (!regular || !isInOrder(series)) {
      return false;
    }
    long rowsInOrder = rows.stream().filter(row -> isInOrder(valuesOf(row, columns))).count();
    return rowsInOrder * 2 <= rows.size() || !columns.stream().allMatch(this::isAmongItsColumn);
  }

  /** A year names a column readily, and so do a few round numbers in order. Others seldom do. */
  private boolean isOddNumber(int column, List<Integer> numbered) {
    if (YEAR.matcher(names[column]).matches()) {
      return most(column, YEAR.asMatchPredicate());
    }
    boolean bands = names[column].matches("\\d*[05]") && isInOrder(valuesOf(names, numbered));
    return !bands || isAmongItsColumn(column);
  }

  private boolean isAmongItsColumn(int column) {
    if (YEAR.matcher(names[column]).matches()) {
      return most(column, YEAR.asMatchPredicate());
    }
    double value = valueOf(names[column]);
    return cellsOf(column)
        .map(this::valueOf)
        .anyMatch(
            other -> Math.abs(other - value) <= Math.max(Math.abs(other), Math.abs(value)) / 2);
  }

  private boolean isLikeItsColumn(int column) {
    String name = names[column];
    for (Pattern kind : KINDS) {
      if (kind.matcher(name).matches()) {
        return most(column, kind.asMatchPredicate());
      }
    }
    if (DIGITS.matcher(name).find()) {
      String shape = shapeOf(name);
      return most(column, cell -> shapeOf(cell).equals(shape));
    }
    return cellsOf(column).filter(name::equals).count() > 1;
  }

  /** What dates, times and codes of one column have in common: 14 Aug 2003 becomes 9 M 9. */
  private static String shapeOf(String cell) {
    return DIGITS.matcher(CALENDAR_WORD.matcher(cell).replaceAll("M")).replaceAll("9");
  }

  private boolean most(int column, Predicate<String> test) {
    return rows.isEmpty() || cellsOf(column).filter(test).count() * 2 > cellsOf(column).count();
  }

  private Stream<String> cellsOf(int column) {
    return rows.stream()
        .filter(row -> column < row.length && !row[column].isEmpty())
        .map(row -> row[column]);
  }

  private double[] valuesOf(String[] row, List<Integer> columns) {
    return columns.stream()
        .mapToDouble(column -> column < row.length ? valueOf(row[column]) : Double.NaN)
        .toArray();
  }

  private boolean isNumber(String cell) {
    return numbers.toJson(cell) != null;
  }

  private double valueOf(String cell) {
    String json = numbers.toJson(cell);
    return json == null ? Double.NaN : Double.parseDouble(json);
  }

  private static boolean isInOrder(double[] series) {
    return series.length > 1
        && (IntStream.range(1, series.length).allMatch(i -> series[i] > series[i - 1])
            || IntStream.range(1, series.length).allMatch(i -> series[i] < series[i - 1]));
  }

  private static boolean isEvenlySpaced(double[] series) {
    return IntStream.range(2, series.length)
        .allMatch(i -> (float) (series[i] - series[i - 1]) == (float) (series[1] - series[0]));
  }

  private static String[] shortened(String[] cells) {
    return Arrays.stream(cells)
        .limit(COLUMNS_SAMPLED)
        .map(Cells::trim)
        .map(cell -> cell.substring(0, Math.min(cell.length(), LONGEST_CELL)))
        .toArray(String[]::new);
  }
}
