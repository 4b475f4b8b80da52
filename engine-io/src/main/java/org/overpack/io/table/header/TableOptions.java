package org.overpack.io.table.header;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.io.input.Flag;
import org.overpack.io.input.LabelKeys;
import org.overpack.io.input.Settings;
import org.overpack.io.table.quantity.Unit;

/**
 * What is looked for in one table.
 *
 * @param chosen the columns that the user named
 * @param reserved the columns that the user named for other uses, such as a limit
 * @param wanted the unit that the amounts must convert to, if it is known
 * @param twin the column that the user named for the jobs' sizes, which this table may have too
 */
public record TableOptions(
    Role role,
    Settings settings,
    Map<Field, String> chosen,
    List<String> reserved,
    @Nullable Unit wanted,
    @Nullable String twin) {

  /** What the table holds. */
  public enum Role {
    JOBS,
    MACHINES,
    HISTORY,
    LIMITS,
    /** Machines that differ only in speed. */
    SHARDS
  }

  /** A flag's column in the jobs and in the other table, written "JOBS=MACHINES" if they differ. */
  public record Sides(String jobs, String other, boolean differ) {
    public static Sides of(String typed) {
      int sign = typed.indexOf('=');
      return sign < 0
          ? new Sides(typed, typed, false)
          : new Sides(typed.substring(0, sign).strip(), typed.substring(sign + 1).strip(), true);
    }
  }

  private static final Map<Field, Flag> OF_EITHER_TABLE =
      Map.of(
          Field.COUNT,
          Flag.COUNT_COLUMN,
          Field.START,
          Flag.START_COLUMN,
          Field.END,
          Flag.END_COLUMN);

  public static TableOptions ofJobs(Settings settings, @Nullable Unit capacityUnit) {
    Map<Field, String> chosen = new EnumMap<>(Field.class);
    choose(chosen, Field.SIZE, settings.text(Flag.SIZE_COLUMN));
    choose(chosen, Field.JOB_ID, settings.text(Flag.ID_COLUMN));
    OF_EITHER_TABLE.forEach(
        (field, flag) ->
            settings.all(flag).forEach(c -> choose(chosen, field, Sides.of(c).jobs())));
    List<String> reserved =
        Stream.of(
                Flag.LIMIT,
                Flag.MATCH,
                Flag.EACH,
                Flag.SD_COLUMN,
                Flag.SCENARIOS_COLUMN,
                Flag.SETUP,
                Flag.SETUP_SIZE,
                Flag.SETUP_COST,
                Flag.DUE,
                Flag.LATE_COST,
                Flag.PREFER,
                Flag.PREFER_COST)
            .flatMap(flag -> settings.all(flag).stream())
            .map(column -> Sides.of(column).jobs())
            .toList();
    return new TableOptions(Role.JOBS, settings, chosen, reserved, capacityUnit, null);
  }

  public static TableOptions ofMachines(Settings settings) {
    Map<Field, String> chosen = new EnumMap<>(Field.class);
    choose(chosen, Field.CAPACITY, settings.text(Flag.CAPACITY_COLUMN));
    choose(chosen, Field.MACHINE_ID, settings.text(Flag.MACHINE_ID_COLUMN));
    choose(chosen, Field.FIXED_COST, settings.text(Flag.COST_COLUMN));
    OF_EITHER_TABLE.forEach(
        (field, flag) ->
            settings.all(flag).stream()
                .map(Sides::of)
                .filter(Sides::differ)
                .forEach(sides -> choose(chosen, field, sides.other())));
    List<String> reserved =
        Stream.of(Flag.LIMIT, Flag.MATCH, Flag.SPREAD, Flag.SPEED_COLUMN)
            .flatMap(flag -> settings.all(flag).stream())
            .map(column -> Sides.of(column).other())
            .toList();
    return new TableOptions(Role.MACHINES, settings, chosen, reserved, null, twin(settings));
  }

  public static TableOptions ofHistory(Settings settings, String key, @Nullable Unit sizeUnit) {
    Map<Field, String> chosen = new EnumMap<>(Field.class);
    choose(chosen, Field.JOB_ID, key);
    for (String column : settings.all(Flag.HISTORY_COLUMN)) {
      String[] ends = column.split("\\.\\.", 2);
      choose(chosen, ends.length == 1 ? Field.SIZE : Field.START, ends[0]);
      choose(chosen, Field.END, ends.length == 1 ? null : ends[1]);
    }
    if (chosen.containsKey(Field.START) != chosen.containsKey(Field.END)) {
      throw Settings.fault(Flag.HISTORY_COLUMN, "must be a column, or two as in Start..End");
    }
    return new TableOptions(Role.HISTORY, settings, chosen, List.of(key), sizeUnit, twin(settings));
  }

  /** A table of shared limits has the group of machines first, and a limit beside it. */
  public static TableOptions ofLimits(Settings settings) {
    return new TableOptions(
        Role.LIMITS, settings, Map.of(Field.JOB_ID, "#1", Field.SIZE, "#2"), List.of(), null, null);
  }

  public static TableOptions ofShards(Settings settings) {
    return new TableOptions(Role.SHARDS, settings, Map.of(), List.of(), null, null);
  }

  /** The columns of this table that the user said to ignore. "=Name" is the machines' alone. */
  public List<String> ignored() {
    Stream<Sides> all = settings.all(Flag.IGNORE).stream().map(Sides::of);
    return switch (role) {
      case JOBS -> all.map(Sides::jobs).toList();
      // A position says nothing about another table.
      case MACHINES, SHARDS ->
          all.filter(sides -> sides.differ() || Header.position(sides.jobs()) < 0)
              .map(Sides::other)
              .toList();
      default -> List.of();
    };
  }

  private static @Nullable String twin(Settings settings) {
    String size = settings.text(Flag.SIZE_COLUMN);
    return size == null || Header.position(size) >= 0 ? null : size;
  }

  private static void choose(Map<Field, String> chosen, Field field, @Nullable String column) {
    if (column != null && !column.isBlank()) {
      chosen.put(field, column.strip());
    }
  }

  /** The required field, the id, then the rest. */
  public List<Field> fields() {
    return switch (role) {
      case JOBS -> Field.OF_JOBS;
      case MACHINES -> Field.OF_MACHINES;
      case HISTORY, LIMITS -> List.of(Field.SIZE, Field.JOB_ID);
      case SHARDS -> List.of(Field.SPEED, Field.MACHINE_ID, Field.COUNT);
    };
  }

  public Field amount() {
    return fields().get(0);
  }

  public Field id() {
    return fields().get(1);
  }

  public @Nullable String column(Field field) {
    return chosen.get(field);
  }

  /** Whether the user named a start and an end. */
  boolean isSpan() {
    return chosen.containsKey(Field.START) && chosen.containsKey(Field.END);
  }

  /** The column that the user named for the amount, or for its start. */
  public @Nullable String anchor() {
    return column(isSpan() ? Field.START : amount());
  }

  /** What --size-unit says of this table's amounts, in lower case, or nothing. */
  public String sizeUnit() {
    String unit = role == Role.JOBS ? settings.text(Flag.SIZE_UNIT) : null;
    return unit == null ? "" : LabelKeys.folded(unit);
  }

  /** The flag that names a field's column, if there is one. */
  public @Nullable String flag(Field field) {
    if (role == Role.LIMITS) {
      return Flag.SHARED_LIMITS.toString();
    }
    return switch (field) {
      case FIXED_COST -> Flag.COST_COLUMN.toString();
      case SIZE -> (role == Role.HISTORY ? Flag.HISTORY_COLUMN : Flag.SIZE_COLUMN).toString();
      case JOB_ID -> (role == Role.HISTORY ? Flag.HISTORY_KEY : Flag.ID_COLUMN).toString();
      case CAPACITY -> Flag.CAPACITY_COLUMN.toString();
      case MACHINE_ID -> Flag.MACHINE_ID_COLUMN.toString();
      case COUNT, START, END ->
          role == Role.HISTORY
              ? Flag.HISTORY_COLUMN.toString()
              : OF_EITHER_TABLE.get(field) + (role == Role.MACHINES ? " =COLUMN" : "");
      default -> null;
    };
  }

  /** The flags that make the amount the time between two columns. */
  String spanFlags(String start, String end) {
    if (role == Role.HISTORY) {
      return Flag.HISTORY_COLUMN + " '" + start + ".." + end + "'";
    }
    String side = role == Role.MACHINES ? " '=" : " '";
    return Flag.START_COLUMN + side + start + "' " + Flag.END_COLUMN + side + end + "'";
  }
}
