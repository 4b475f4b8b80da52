package org.overpack.io.table;

import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;

/** What the user settled by flags. Null leaves it to be worked out from the table. */
public record TableOptions(
    @Nullable String sizeColumn,
    @Nullable String idColumn,
    @Nullable String capacityColumn,
    @Nullable String machineIdColumn,
    @Nullable Character decimalMark) {
  /** Checks the decimal mark. */
  public TableOptions {
    if (decimalMark != null && decimalMark != '.' && decimalMark != ',') {
      throw new InvalidInputException(
          "--decimal-mark", "must be . or , but is \"" + decimalMark + "\"");
    }
  }

  @Nullable String column(Field field) {
    return switch (field) {
      case SIZE -> sizeColumn;
      case JOB_ID -> idColumn;
      case CAPACITY -> capacityColumn;
      case MACHINE_ID -> machineIdColumn;
      default -> null;
    };
  }
}
