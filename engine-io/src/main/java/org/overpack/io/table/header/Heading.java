package org.overpack.io.table.header;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overpack.io.table.quantity.Unit;

/**
 * A column's name, free of case, spacing, accents and its unit.
 *
 * @param words the words outside brackets, a unit included
 * @param key those words run together, without a unit at their end
 * @param whole every word run together
 * @param isRate whether it is for each of its unit, as "Cost per hour" and "Hourly cost" are
 */
public record Heading(
    String text,
    List<String> words,
    String key,
    String whole,
    @Nullable Unit unit,
    boolean isRate) {
  public static final Heading NONE;

  private static final int LONGEST = 200;
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");
  private static final Pattern CAMEL_HUMP =
      Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})(?!(?<=[KMGT]i|\\bk)B)");
  private static final Pattern ACCENT_OR_COLON = Pattern.compile("\\p{M}|:(?!\\s)");
  private static final Pattern PLURAL =
      Pattern.compile("(?i)(?<=hour|hr|minute|min|length)\\(s\\)");
  private static final Pattern INCH_MARK = Pattern.compile("([(\\[])(?:[\"”]|′′)(?=[)\\]])");
  private static final Pattern FOOT_MARK =
      Pattern.compile("(?i)(?<=length ?[(\\[])['’′](?=[)\\]])");
  private static final Pattern BRACKETS = Pattern.compile("[(\\[{][^)\\]}]*[)\\]}]");
  private static final Pattern MINUTES_AND_SECONDS =
      Pattern.compile("(?i)(?<![:a-z])(mm?|min):(ss?|sec)\\b");
  private static final Pattern PHYSICAL =
      Pattern.compile("((cut|stock|bar|part|piece) )?length( in)?( m)?");
  private static final Pattern START =
      Pattern.compile(".*start(s|ed|time|zeit)?|begins?|beginn|opens?|from|in|von|debut|inicio");
  private static final Pattern END =
      Pattern.compile("end(s|ed|e|time|zeit)?|finish(ed)?|stop|closes?|to|until|out|bis|fin");

  private static final Pattern OUTPUT =
      Pattern.compile(
          "(?i)\\b(units?|pcs|pieces|parts|items|bottles|packs|cases|kg|t|l|m) ?(/|per )(?=s|m|h)");
  private static final Pattern COUNTS_CORES = Pattern.compile("(cpu )?(v ?cpus?|cpus|cores)");

  /** Units that are ordinary words too, as in "Wheels In" and "Plan B". */
  private static final Set<String> DOUBTFUL =
      set("in b t us ki mi gi ti cpu cpus core cores vcpu vcpus");

  private static final Set<String> SPELT_TIMES = set("hours hrs minutes mins seconds secs");

  static {
    NONE = of("");
  }

  /** The words in a text that spaces separate. */
  public static Set<String> set(String words) {
    return Set.of(words.split(" "));
  }

  public static Heading of(String text) {
    String plain = text.substring(0, Math.min(text.length(), LONGEST));
    plain =
        ACCENT_OR_COLON.matcher(Normalizer.normalize(plain, Normalizer.Form.NFKD)).replaceAll("");
    plain = PLURAL.matcher(plain).replaceAll("s");
    plain = FOOT_MARK.matcher(INCH_MARK.matcher(plain).replaceAll("$1in")).replaceAll("ft");
    List<String> all = split(plain);
    List<String> words = split(BRACKETS.matcher(plain).replaceAll(" "));
    int end = words.size();
    if (end > 1 && endsInUnit(words)) {
      end -= end > 2 && List.of("in", "per", "pro").contains(words.get(end - 2)) ? 2 : 1;
    }
    boolean hourly = all.contains("hourly");
    String key = String.join("", words.subList(0, end));
    Unit unit = hourly ? Unit.HOURS : unit(all, words);
    boolean timed =
        words.contains("cost") && unit != null && unit.dimension() == Unit.Dimension.TIME;
    boolean rate = unit != null && (hourly || timed || all.contains("per") || plain.contains("/"));
    if (unit == null) {
      // As in "Hours available" and "Minutes per day".
      List<String> times = words.stream().filter(SPELT_TIMES::contains).toList();
      unit = times.size() == 1 ? Unit.named(times.get(0)) : null;
    }
    if (unit == null && COUNTS_CORES.matcher(String.join(" ", all)).matches()) {
      unit = Unit.CORES;
    }
    return new Heading(
        text, words, hourly ? key.replace("hourly", "") : key, String.join("", all), unit, rate);
  }

  private static boolean endsInUnit(List<String> words) {
    String last = words.get(words.size() - 1);
    if (words.size() == 1) {
      return Unit.isUnit(last) && !DOUBTFUL.contains(last) && !last.equals("g");
    }
    return Unit.isUnit(last)
        && (!DOUBTFUL.contains(last) || Vocabulary.EXTENTS.contains(words.get(words.size() - 2)));
  }

  private static @Nullable Unit unit(List<String> all, List<String> words) {
    boolean bracketed = all.size() > words.size();
    Unit unit = !bracketed ? null : Unit.named(all.get(all.size() - 1));
    if (unit == null && !words.isEmpty() && endsInUnit(words)) {
      unit = Unit.named(words.get(words.size() - 1));
    }
    boolean time = all.contains("time") || all.stream().anyMatch(Vocabulary.DURATIONS::contains);
    if (unit == Unit.M && PHYSICAL.matcher(String.join(" ", words)).matches()) {
      return Unit.METRES;
    }
    if (unit == Unit.M && !time && all.stream().anyMatch(Vocabulary.PROCESSORS::contains)) {
      return Unit.MILLICORES;
    }
    if (unit == Unit.M && time) {
      return Unit.MINUTES;
    }
    // The "mm" of "Duration (hh.mm)" is no length.
    return unit == Unit.MILLIMETRES && (all.contains("hh") || (time && !all.contains("length")))
        ? null
        : unit;
  }

  private static List<String> split(String text) {
    String spaced = CAMEL_HUMP.matcher(text).replaceAll(" ").toLowerCase(Locale.ROOT);
    return WORD.matcher(spaced).results().map(MatchResult::group).toList();
  }

  public boolean hasAny(Set<String> known) {
    return words.stream().anyMatch(known::contains);
  }

  /** Whether it counts what is made in a time, as "Rate (units/h)" does. That is no price. */
  public boolean isOutput() {
    return OUTPUT.matcher(text).find();
  }

  public boolean isOfProcessors() {
    return hasAny(Vocabulary.PROCESSORS) && dimension() != Unit.Dimension.TIME;
  }

  /** Whether it names what Kubernetes measures, in quantities such as 250m and 512M. */
  public boolean isOfComputers() {
    return isOfProcessors() || hasAny(Vocabulary.MEMORIES);
  }

  /** What a unit that was typed in a cell means under this heading. */
  public @Nullable Unit meaning(@Nullable Unit typed) {
    if (typed == Unit.M && isOfComputers()) {
      return isOfProcessors() ? Unit.MILLICORES : Unit.MEGABYTES;
    }
    return typed == Unit.GRAMS && hasAny(Vocabulary.MEMORIES) ? Unit.GIGABYTES : typed;
  }

  /** Whether both name one thing, as "Specialty" and "Specialties" do. */
  public boolean isSameNoun(Heading other) {
    return !key.isEmpty() && singular().equals(other.singular());
  }

  private String singular() {
    return key.replaceFirst("ies$", "y").replaceFirst("s$", "");
  }

  /** Its words that are no unit. */
  List<String> stem() {
    return words.stream().filter(word -> !Unit.isUnit(word)).toList();
  }

  /** The text without what it has in brackets. */
  public String name() {
    String name = BRACKETS.matcher(text).replaceAll("").strip();
    return name.isEmpty() ? text : name;
  }

  /** Whether it says that 1:30 is a minute and a half, as "Time (mm:ss)" does. */
  public boolean isMinutesAndSeconds() {
    return MINUTES_AND_SECONDS.matcher(text).find();
  }

  /** Whether it names a time of day, which must not be taken for a duration. */
  boolean isMoment() {
    return hasAny(Vocabulary.MOMENTS);
  }

  /** Whether it would name a start, if its values were times of day. */
  public boolean isStart() {
    return words.stream().anyMatch(START.asMatchPredicate()) && !isDuration();
  }

  public boolean isEnd() {
    return words.stream().anyMatch(END.asMatchPredicate()) && !isDuration();
  }

  /** Whether it says that 8:00 is an amount and not a time of day. */
  boolean isDuration() {
    return hasAny(Vocabulary.DURATIONS) || hasAny(Vocabulary.EXTENTS) || isMinutesAndSeconds();
  }

  /** What it measures by its unit or its words, or null if it does not say. */
  public Unit.@Nullable Dimension dimension() {
    if (unit != null) {
      return unit == Unit.M ? null : unit.dimension();
    }
    if (hasAny(Vocabulary.DURATIONS) || words.contains("time")) {
      return Unit.Dimension.TIME;
    }
    return words.contains("weight") ? Unit.Dimension.MASS : null;
  }
}
