package org.overpack.io.input;

import java.util.List;
import java.util.Locale;

/** An option of reading, which messages call by its name on the command line. */
public enum Flag {
  SIZE_COLUMN,
  ID_COLUMN,
  COUNT_COLUMN,
  START_COLUMN,
  END_COLUMN,
  SIZE_UNIT,
  GROUP_BY,
  RUNNER,
  CAPACITY_COLUMN,
  MACHINE_ID_COLUMN,
  DECIMAL_MARK,
  ENCODING,
  CHANGEOVER,
  MAX_JOBS,
  MATCH,
  TOGETHER,
  APART,
  LIMIT,
  EACH,
  CURRENT,
  MOVE_COST,
  MAX_MOVES,
  SD_COLUMN,
  SCENARIOS_COLUMN,
  HISTORY,
  HISTORY_KEY,
  HISTORY_COLUMN,
  SCENARIOS,
  MAX_RISK,
  STOCK,
  COST_COLUMN,
  SPEED_COLUMN,
  DEFAULT_SIZE,
  IGNORE,
  STRICT,
  SETUP,
  SETUP_SIZE,
  SETUP_COST,
  SPREAD,
  SHARED_LIMITS,
  MAX_LOAD,
  MAX_MACHINES,
  DUE,
  LATE_COST,
  PREFER,
  PREFER_COST,
  SETTINGS,
  SEED,
  // Saved options may also say which tables to read, and how to search.
  JOBS,
  MACHINES,
  EPSILON,
  TIME_LIMIT,
  TIES;

  /** Whether each value adds to the earlier ones instead of replacing them. */
  public boolean repeats() {
    return List.of(MATCH, APART, LIMIT, IGNORE, SETUP, SPREAD, MAX_LOAD, MAX_MACHINES)
        .contains(this);
  }

  /** Whether it says how to read tables, and not which ones or how to search. */
  public boolean isOfReading() {
    return compareTo(JOBS) < 0;
  }

  /** Whether it takes no value on the command line, and yes or no elsewhere. */
  public boolean isSwitch() {
    return this == STOCK || this == STRICT;
  }

  /** Whether the instance would be wrong without it, and only a table of jobs can honour it. */
  public boolean needsTable() {
    return switch (this) {
      case COUNT_COLUMN, START_COLUMN, END_COLUMN, SIZE_UNIT, GROUP_BY -> true;
      case MATCH, TOGETHER, APART, LIMIT, EACH, CURRENT -> true;
      case SD_COLUMN, SCENARIOS_COLUMN, HISTORY, DEFAULT_SIZE -> true;
      case SETUP, SPREAD, SHARED_LIMITS, MAX_LOAD, MAX_MACHINES, DUE, PREFER -> true;
      default -> false;
    };
  }

  /** As "--size-column". */
  @Override
  public String toString() {
    return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
