package org.overpack.io.input;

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
  SEED;

  /** Whether each value adds to the earlier ones instead of replacing them. */
  boolean repeats() {
    return this == MATCH || this == APART || this == LIMIT;
  }

  /** Whether the instance would be wrong without it, and only a table of jobs can honour it. */
  public boolean needsTable() {
    return switch (this) {
      case COUNT_COLUMN, START_COLUMN, END_COLUMN, SIZE_UNIT, GROUP_BY -> true;
      case MATCH, TOGETHER, APART, LIMIT, EACH, CURRENT -> true;
      case SD_COLUMN, SCENARIOS_COLUMN, HISTORY -> true;
      default -> false;
    };
  }

  /** As "--size-column". */
  @Override
  public String toString() {
    return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
