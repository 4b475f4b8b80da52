package org.overpack.io.table.header;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.overpack.io.table.quantity.Unit;

/** Recognises totals and averages by their labels, and by the entries above them. */
public final class Summaries {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?i)((grand|sub)[ -]?)?totals?( (time|duration|minutes|hours|capacity|cases|jobs|rooms))?( ?\\((\\w+|\\d+ \\w+)\\))? ?:?");

  /** Words that may also be names, so they mark a total only if the number is one. */
  private static final Pattern PERHAPS_TOTAL =
      Pattern.compile(
          "(?i)(sum|summe|gesamt\\w*|somme|suma|totaal|totale|(.* )?(sub-?)?total|sub-?total .*"
              + "|total (for|of|all|week|day|month|\\w+day|mon|tue|wed|thu|fri|sat|sun|\\d+)\\b.*):?");

  private static final Pattern MENTIONS = Pattern.compile("(?i)tota|sum|somme|gesamt");
  private static final Pattern FIGURE =
      Pattern.compile(
          "(?i)(capacity|available|remaining|spare|left|waste|offcut|overtime|utili[sz]ation|count"
              + "|max(imum)?|min(imum)?|median|average|avg|mean):?");
  private static final Pattern AVERAGE = Pattern.compile("(?i)(average|avg|mean)\\b.*");
  private static final Pattern SUMMARY_WORD =
      Pattern.compile(
          "(?i)(.* )?(sub-?)?total:?|sub-?total .*|(sum|average|avg|mean|median|count|max|min|remaining):?");

  private static final Pattern LEADING_WORD =
      Pattern.compile("(?i)(totals?|sum|summe|gesamt\\w*|all|overall|everything|σ|Σ)(\\W.*)?");
  private static final Set<String> TOTAL_WORDS =
      Heading.set("total totals subtotal sum summe gesamt totaal totale somme suma");

  /** What a total may be of, beside the table's own headings. */
  private static final Set<String> MEASURES =
      Heading.set(
          "grand sub all of the overall time duration length lengths size weight load work capacity"
              + " cut cuts material stock pieces pcs parts items qty quantity count cases jobs tasks"
              + " tests rooms machines required needed booked planned used linear running to order");

  private final Set<String> headings = new HashSet<>();
  private Sums all = Sums.NONE;
  private Sums section = Sums.NONE;

  /** A sheet may sum a column as it stands, or weigh it by the counts. */
  private record Sums(long rows, long count, BigDecimal plain, BigDecimal weighted) {
    static final Sums NONE = new Sums(0, 0, BigDecimal.ZERO, BigDecimal.ZERO);

    Sums plus(BigDecimal value, long copies, BigDecimal timesCount) {
      return new Sums(rows + 1, count + copies, plain.add(value), weighted.add(timesCount));
    }

    boolean include(BigDecimal value) {
      return value.compareTo(plain) == 0 || value.compareTo(weighted) == 0;
    }

    boolean averageTo(BigDecimal value) {
      BigDecimal n = BigDecimal.valueOf(rows);
      return value.multiply(n).subtract(plain).abs().compareTo(value.ulp().multiply(n)) < 0;
    }
  }

  public Summaries(List<String> header) {
    header.forEach(text -> headings.addAll(Heading.of(text).words()));
  }

  /** Whether the label is the word for a total with what it is of, as "Total length (mm)" is. */
  public boolean isWordedAsTotal(String label) {
    if (!MENTIONS.matcher(label).find()) {
      return false;
    }
    List<String> words = Heading.of(label).words();
    return words.stream().anyMatch(word -> TOTAL_WORDS.contains(word) || word.startsWith("gesamt"))
        && words.stream()
            .allMatch(
                word ->
                    TOTAL_WORDS.contains(word)
                        || word.startsWith("gesamt")
                        || MEASURES.contains(word)
                        || headings.contains(word)
                        || Unit.isUnit(word));
  }

  /** As in "Total theatre time", but not in "Total hip". */
  private boolean endsInMeasure(String label) {
    List<String> words = startsLikeOne(label) ? Heading.of(label).words() : List.of();
    String last =
        words.size() > 1 && TOTAL_WORDS.contains(words.get(0)) ? words.get(words.size() - 1) : "";
    return MEASURES.contains(last) || headings.contains(last) || Unit.isUnit(last);
  }

  /** Whether the row is one of the figures that people put under a total, such as "Remaining". */
  public boolean followsTotal(String label) {
    return all.rows() > 0 && section.rows() == 0 && FIGURE.matcher(label).matches();
  }

  /** Whether the label could be a total's, if the row's numbers all are. */
  public static boolean startsLikeOne(String label) {
    return LEADING_WORD.matcher(label).matches();
  }

  /** Whether the label marks a total whatever its number. */
  public static boolean isTotal(String label) {
    return isWorded(label) && TOTAL.matcher(label).matches();
  }

  /** Whether an entry with this label deserves a second look. */
  public static boolean soundsLikeOne(String label) {
    return isWorded(label) && SUMMARY_WORD.matcher(label).matches();
  }

  /** Spares the patterns the many labels that are numbers or end in one. */
  private static boolean isWorded(String label) {
    return !label.isEmpty() && !Character.isDigit(label.charAt(label.length() - 1));
  }

  public void add(BigDecimal value, long count) {
    BigDecimal timesCount = count == 1 ? value : value.multiply(BigDecimal.valueOf(count));
    all = all.plus(value, count, timesCount);
    section = section.plus(value, count, timesCount);
  }

  /** Starts the section that the next subtotal covers. */
  public void endSection() {
    section = Sums.NONE;
  }

  /** Whether the value is the sum of all entries so far, or of those since the last total. */
  public boolean isSum(BigDecimal value) {
    return all.rows() > 1 && value.signum() > 0 && (all.include(value) || section.include(value));
  }

  /** Whether the value and the count are both the sums of those above. */
  public boolean isSum(BigDecimal value, long count) {
    return isSum(value) && (count == all.count() || count == section.count());
  }

  public boolean isTotal(String label, BigDecimal value) {
    if (isSum(value)) {
      return isTotal(label)
          || PERHAPS_TOTAL.matcher(label).matches()
          || isWordedAsTotal(label)
          || endsInMeasure(label);
    }
    // A total may be rounded, stale or in another unit, and its label then has to be plain.
    return all.rows() > 0
        && label.regionMatches(true, 0, "total ", 0, "total ".length())
        && isWordedAsTotal(label);
  }

  public boolean isAverage(String label, BigDecimal value) {
    return all.rows() > 1
        && isWorded(label)
        && AVERAGE.matcher(label).matches()
        && all.averageTo(value);
  }
}
