package org.overpack.io.table;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Recognises totals and averages by their labels, and by the entries above them. */
final class Summaries {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?i)((grand|sub)[ -]?)?totals?( (time|duration|minutes|hours|capacity|cases|jobs|rooms))?( ?\\((\\w+|\\d+ \\w+)\\))? ?:?");

  /** Words that may also be names, so they mark a total only if the number is one. */
  private static final Pattern PERHAPS_TOTAL =
      Pattern.compile(
          "(?i)(sum|summe|gesamt\\w*|somme|suma|totaal|totale|(.* )?(sub-?)?total|sub-?total .*"
              + "|total (for|of|all|week|day|month|\\w+day|mon|tue|wed|thu|fri|sat|sun|\\d+)\\b.*):?");

  private static final Pattern AVERAGE = Pattern.compile("(?i)(average|avg|mean)\\b.*");
  private static final Pattern SUMMARY_WORD =
      Pattern.compile("(?i)(.* )?(sub-?)?total:?|sub-?total .*|(sum|average|avg|mean|median):?");

  private Sums all = Sums.NONE;
  private Sums section = Sums.NONE;

  /** A sheet may sum a column as it stands, or weigh it by the counts. */
  private record Sums(long rows, BigDecimal plain, BigDecimal weighted) {
    static final Sums NONE = new Sums(0, BigDecimal.ZERO, BigDecimal.ZERO);

    Sums plus(BigDecimal value, BigDecimal timesCount) {
      return new Sums(rows + 1, plain.add(value), weighted.add(timesCount));
    }

    boolean include(BigDecimal value) {
      return value.compareTo(plain) == 0 || value.compareTo(weighted) == 0;
    }

    boolean averageTo(BigDecimal value) {
      BigDecimal n = BigDecimal.valueOf(rows);
      return value.multiply(n).subtract(plain).abs().compareTo(value.ulp().multiply(n)) < 0;
    }
  }

  /** Whether the label marks a total whatever its number. */
  static boolean isTotal(String label) {
    return isWorded(label) && TOTAL.matcher(label).matches();
  }

  /** Whether an entry with this label deserves a second look. */
  static boolean soundsLikeOne(String label) {
    return isWorded(label) && SUMMARY_WORD.matcher(label).matches();
  }

  /** Spares the patterns the many labels that are numbers or end in one. */
  private static boolean isWorded(String label) {
    return !Character.isDigit(label.charAt(label.length() - 1));
  }

  void add(BigDecimal value, long count) {
    BigDecimal timesCount = count == 1 ? value : value.multiply(BigDecimal.valueOf(count));
    all = all.plus(value, timesCount);
    section = section.plus(value, timesCount);
  }

  /** Starts the section that the next subtotal covers. */
  void endSection() {
    section = Sums.NONE;
  }

  /** Whether the value is the sum of all entries so far, or of those since the last total. */
  boolean isSum(BigDecimal value) {
    return all.rows() > 1 && value.signum() > 0 && (all.include(value) || section.include(value));
  }

  boolean isTotal(String label, BigDecimal value) {
    return isSum(value) && (isTotal(label) || PERHAPS_TOTAL.matcher(label).matches());
  }

  boolean isAverage(String label, BigDecimal value) {
    return all.rows() > 1
        && isWorded(label)
        && AVERAGE.matcher(label).matches()
        && all.averageTo(value);
  }
}
