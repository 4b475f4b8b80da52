package org.overpack.io.input;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;

/** What the user settled by flags, as typed. What is absent is worked out from the files. */
public final class Settings {
  public static final Settings NONE =
      new Settings(new EnumMap<>(Flag.class), Set::of, prefix -> false);

  private final Map<Flag, List<String>> values;
  private final Supplier<Set<String>> planMachines;

  private final Predicate<String> planNumbers;

  private Settings(
      Map<Flag, List<String>> values,
      Supplier<Set<String>> planMachines,
      Predicate<String> planNumbers) {
    this.values = values;
    this.planMachines = planMachines;
    this.planNumbers = planNumbers;
  }

  /** A copy that knows whether a saved plan has ids such as j1 or m1, by their letter. */
  public Settings withPlanNumbers(Predicate<String> numbers) {
    return new Settings(values, planMachines, numbers);
  }

  /** Whether a saved plan has ids that are this letter and a position. */
  public boolean planNumbers(String letter) {
    return planNumbers.test(letter);
  }

  /** A copy that knows what a saved plan calls its machines. */
  public Settings withPlanMachines(Supplier<Set<String>> names) {
    return new Settings(values, names, planNumbers);
  }

  /** The machines of a saved plan, whose names equal machines take; or none. */
  public Set<String> planMachines() {
    return planMachines.get();
  }

  /** A copy with this value, or the same settings if it is null. */
  public Settings with(Flag flag, @Nullable Object value) {
    if (value == null) {
      return this;
    }
    List<String> all = new ArrayList<>(flag.repeats() ? all(flag) : List.of());
    if (!all.contains(value.toString())) {
      all.add(value.toString());
    }
    Map<Flag, List<String>> copy = new EnumMap<>(values);
    copy.put(flag, List.copyOf(all));
    return new Settings(copy, planMachines, planNumbers);
  }

  /** A copy that lacks these flags. */
  public Settings without(Flag... flags) {
    Map<Flag, List<String>> copy = new EnumMap<>(Flag.class);
    copy.putAll(values);
    copy.keySet().removeAll(List.of(flags));
    return new Settings(copy, planMachines, planNumbers);
  }

  /** A copy with each of these values. */
  public Settings withAll(Flag flag, List<String> more) {
    Settings copy = this;
    for (String value : more) {
      copy = copy.with(flag, value);
    }
    return copy;
  }

  /** A copy with saved options added. Where only one value can hold, these settings win. */
  public Settings over(Settings saved) {
    Settings merged = new Settings(saved.values, planMachines, planNumbers);
    for (Map.Entry<Flag, List<String>> own : values.entrySet()) {
      merged =
          own.getKey() == Flag.SETTINGS ? merged : merged.withAll(own.getKey(), own.getValue());
    }
    return merged;
  }

  /** Whether a switch is set to yes. */
  public boolean isOn(Flag flag) {
    String text = text(flag);
    if (text == null) {
      return false;
    }
    if (!text.matches("(?i)yes|true|1|no|false|0")) {
      throw fault(flag, "must be yes or no, but is " + quoted(text));
    }
    return text.matches("(?i)yes|true|1");
  }

  /** Whether a rule concerns groups of machines, such as those of one day or one zone. */
  public boolean groupsMachines() {
    return Stream.of(
            Flag.SPREAD,
            Flag.SHARED_LIMITS,
            Flag.MAX_LOAD,
            Flag.MAX_MACHINES,
            Flag.DUE,
            Flag.PREFER)
        .anyMatch(this::has);
  }

  public boolean has(Flag flag) {
    return values.containsKey(flag);
  }

  public List<String> all(Flag flag) {
    return values.getOrDefault(flag, List.of());
  }

  public @Nullable String text(Flag flag) {
    return has(flag) ? all(flag).get(0) : null;
  }

  /** A flag that only a table of jobs can honour, if one was given. */
  public @Nullable Flag needingTable() {
    return values.keySet().stream().filter(Flag::needsTable).findFirst().orElse(null);
  }

  /** A number that an instance may hold. */
  public @Nullable BigDecimal amount(Flag flag) {
    String text = text(flag);
    if (text == null) {
      return null;
    }
    try {
      BigDecimal value = new BigDecimal(text.strip());
      // Every amount has the range of a changeover.
      Instance.builder().changeover(value);
      return value;
    } catch (NumberFormatException e) {
      throw fault(flag, "must be a number such as 0.5, but is " + quoted(text));
    } catch (InvalidInputException e) {
      throw fault(flag, e.problem());
    }
  }

  /** A whole number, which only a seed may have below 0. */
  public @Nullable Long whole(Flag flag) {
    String text = text(flag);
    if (text == null) {
      return null;
    }
    long value;
    try {
      value = Long.parseLong(text.strip());
    } catch (NumberFormatException e) {
      throw fault(flag, "must be a whole number, but is " + quoted(text));
    }
    if (value < 0 && flag != Flag.SEED) {
      throw fault(flag, "must be at least 0, but is " + value);
    }
    return value;
  }

  @Nullable BigDecimal maxRisk() {
    String text = text(Flag.MAX_RISK);
    if (text != null && text.strip().matches("\\d{1,3}(\\.\\d{1,20})? ?%")) {
      BigDecimal share = new BigDecimal(text.replace("%", "").strip()).movePointLeft(2);
      return NONE.with(Flag.MAX_RISK, share).maxRisk();
    }
    BigDecimal risk = amount(Flag.MAX_RISK);
    if (risk != null && risk.compareTo(BigDecimal.ONE) > 0) {
      throw fault(Flag.MAX_RISK, "must be between 0 and 1, as 0.1 is for 10%, but is " + risk);
    }
    return risk;
  }

  public @Nullable Character decimalMark() {
    String mark = text(Flag.DECIMAL_MARK);
    if (mark != null && !mark.equals(".") && !mark.equals(",")) {
      throw fault(Flag.DECIMAL_MARK, "must be . or , but is " + quoted(mark));
    }
    return mark == null ? null : mark.charAt(0);
  }

  public @Nullable Charset encoding() {
    String name = text(Flag.ENCODING);
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw fault(Flag.ENCODING, "must be a code page such as windows-1251, but is " + name);
    }
  }

  /** Whether a flag makes the sizes of a table uncertain. */
  public boolean isUncertain() {
    return has(Flag.SD_COLUMN) || has(Flag.SCENARIOS_COLUMN) || has(Flag.HISTORY);
  }

  /** Refuses flags that lack another, or that contradict each other. */
  public void check() {
    needs(Flag.HISTORY, Flag.HISTORY_KEY);
    needs(Flag.HISTORY_KEY, Flag.HISTORY);
    needs(Flag.HISTORY_COLUMN, Flag.HISTORY);
    needs(Flag.SETUP_SIZE, Flag.SETUP);
    needs(Flag.SETUP_COST, Flag.SETUP);
    needs(Flag.LATE_COST, Flag.DUE);
    needs(Flag.PREFER, Flag.PREFER_COST);
    needs(Flag.PREFER_COST, Flag.PREFER);
    if (has(Flag.SETUP) && !has(Flag.SETUP_SIZE) && !has(Flag.SETUP_COST)) {
      throw fault(Flag.SETUP, "needs " + Flag.SETUP_SIZE + " or " + Flag.SETUP_COST + " as well");
    }
    needs(Flag.START_COLUMN, Flag.END_COLUMN);
    needs(Flag.END_COLUMN, Flag.START_COLUMN);
    List<Flag> spreads =
        Stream.of(Flag.SD_COLUMN, Flag.SCENARIOS_COLUMN, Flag.HISTORY).filter(this::has).toList();
    if (spreads.size() > 1) {
      throw fault(spreads.get(0), "cannot be combined with " + spreads.get(1));
    }
    if (has(Flag.SIZE_COLUMN)
        && all(Flag.START_COLUMN).stream().anyMatch(c -> !c.startsWith("="))) {
      throw fault(Flag.SIZE_COLUMN, "cannot be combined with " + Flag.START_COLUMN);
    }
  }

  private void needs(Flag flag, Flag other) {
    if (has(flag) && !has(other)) {
      throw fault(flag, "needs " + other + " as well");
    }
  }

  /** A fault of a flag's value. */
  public static InvalidInputException fault(Flag flag, String problem) {
    return new InvalidInputException(flag.toString(), problem);
  }
}
