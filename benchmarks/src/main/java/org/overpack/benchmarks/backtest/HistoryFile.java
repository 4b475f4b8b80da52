package org.overpack.benchmarks.backtest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.overpack.api.InvalidInputException;

/**
 * A UTF-8 CSV file of past cases, with headings in its first line and its days in order.
 *
 * @param durationColumns a column of minutes, or the two columns of the start and the end
 */
public record HistoryFile(
    Path file, String dayColumn, String keyColumn, List<String> durationColumns) {
  private static final int SECONDS_IN_A_DAY = 86_400;
  private static final Pattern MINUTES = Pattern.compile("\\d{1,9}(\\.\\d{1,9})?");
  private static final Pattern CLOCK =
      Pattern.compile("(?i)(?:.*[ T])?([01]?\\d|2[0-3]):([0-5]\\d)(?::([0-5]\\d))? ?([ap]m)?");

  /**
   * Its cases.
   *
   * @throws InvalidInputException if a column is missing or a cell cannot be read
   */
  public List<PastCase> read() throws IOException {
    if (durationColumns.size() > 2) {
      throw new InvalidInputException("--duration", durationColumns + " is more than two columns");
    }
    String text = Files.readString(file).replaceFirst("^\uFEFF", "");
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().setTrim(true).get();
    List<PastCase> cases = new ArrayList<>();
    try (CSVParser rows = CSVParser.parse(text, format)) {
      for (CSVRecord row : rows) {
        cases.add(new PastCase(cell(row, dayColumn), cell(row, keyColumn), minutes(row)));
      }
    } catch (UncheckedIOException malformed) {
      throw new InvalidInputException(file.toString(), String.valueOf(malformed.getMessage()));
    }
    return cases;
  }

  /** An end before its start is on the next day. */
  private BigDecimal minutes(CSVRecord row) {
    String first = durationColumns.get(0);
    if (durationColumns.size() == 1) {
      return new BigDecimal(match(row, first, MINUTES, "a number of minutes").group());
    }
    int seconds = secondOfDay(row, durationColumns.get(1)) - secondOfDay(row, first);
    return BigDecimal.valueOf(Math.floorMod(seconds, SECONDS_IN_A_DAY))
        .divide(BigDecimal.valueOf(60), 2, RoundingMode.HALF_EVEN);
  }

  private int secondOfDay(CSVRecord row, String column) {
    Matcher time = match(row, column, CLOCK, "a time of day");
    int hour = Integer.parseInt(time.group(1));
    if (time.group(4) != null) {
      hour = hour % 12 + (time.group(4).equalsIgnoreCase("pm") ? 12 : 0);
    }
    int seconds = time.group(3) == null ? 0 : Integer.parseInt(time.group(3));
    return 3600 * hour + 60 * Integer.parseInt(time.group(2)) + seconds;
  }

  private Matcher match(CSVRecord row, String column, Pattern pattern, String what) {
    Matcher matcher = pattern.matcher(cell(row, column));
    if (!matcher.matches()) {
      throw new InvalidInputException(
          place(row, column), "\"" + cell(row, column) + "\" is not " + what);
    }
    return matcher;
  }

  private String cell(CSVRecord row, String column) {
    if (!row.isMapped(column)) {
      throw new InvalidInputException(
          file.toString(),
          "has no column \"" + column + "\", only " + row.getParser().getHeaderNames());
    }
    if (!row.isSet(column) || row.get(column).isEmpty()) {
      throw new InvalidInputException(place(row, column), "is empty");
    }
    return row.get(column);
  }

  private String place(CSVRecord row, String column) {
    return file + ", row " + (row.getRecordNumber() + 1) + ", " + column;
  }
}
