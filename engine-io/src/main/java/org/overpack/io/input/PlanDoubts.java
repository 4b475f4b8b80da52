package org.overpack.io.input;

import static org.overpack.io.text.Words.quoted;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Plan;
import org.overpack.io.text.Words;

/** The doubts that only a plan can raise: it is valid, but nobody would have asked for it. */
final class PlanDoubts {
  private static final BigDecimal SEVERAL = BigDecimal.valueOf(3);
  private static final int FEW_EMPTY = 2;
  private static final Set<String> TIMES = Set.of("ns", "μs", "ms", "s", "min", "h", "days");

  private PlanDoubts() {}

  /**
   * The first sign, since all three tend to have one cause. An instance file says what it means,
   * and raises none.
   */
  static List<Interpretation.Doubt> of(Reading reading, Plan plan) {
    Interpretation how = reading.interpretation();
    if (!how.settings().has(Flag.MACHINES) || how.stock()) {
      return List.of();
    }
    for (LoadedMachine machine : plan.machines()) {
      BigDecimal capacity = machine.type().capacity();
      if (machine.load().compareTo(capacity) <= 0 || machine.type().maxOvertime().isPresent()) {
        continue;
      }
      String load =
          quoted(machine.id())
              + " holds "
              + Words.number(machine.load())
              + " in a capacity of "
              + Words.number(capacity);
      if (isRigid(reading) && how.column("machines", "overtimeRate") == null) {
        return doubt(
            Flag.STOCK,
            load
                + ", as if it could stretch; for a list of stock, give "
                + Flag.STOCK
                + ", or else give the machines a max overtime");
      }
      if (machine.load().compareTo(capacity.multiply(SEVERAL)) >= 0
          && !how.settings().has(Flag.SIZE_UNIT)) {
        return overloaded(how, load);
      }
    }
    long empty =
        plan.machines().stream().filter(m -> m.jobs().isEmpty() && m.cost().signum() > 0).count();
    if (empty > FEW_EMPTY
        && 2 * empty > plan.machines().size()
        && how.column("machines", "optional") == null) {
      return doubt(
          Flag.STOCK,
          empty
              + " of "
              + plan.machines().size()
              + " machines are paid for and stay empty; to pay only for those that are used, give "
              + Flag.STOCK
              + ", or else add a column Optional");
    }
    return List.of();
  }

  private static List<Interpretation.Doubt> overloaded(Interpretation how, String load) {
    Interpretation.ColumnRole count = how.column("jobs", "count");
    String unit =
        "if the sizes are in another unit, give "
            + Flag.SIZE_UNIT
            + ", or else give the machines a max overtime";
    if (count == null || how.settings().has(Flag.COUNT_COLUMN)) {
      return doubt(Flag.SIZE_UNIT, load + "; " + unit);
    }
    String column = " '" + count.heading() + "'";
    return doubt(
        Flag.COUNT_COLUMN,
        load
            + ", with each row repeated as often as "
            + quoted(count.heading())
            + " says; confirm that with "
            + Flag.COUNT_COLUMN
            + column
            + ", or give "
            + Flag.IGNORE
            + column);
  }

  /** Whether the sizes are lengths or other amounts that no overtime can add to. */
  private static boolean isRigid(Reading reading) {
    if (reading.unit() != null) {
      return !TIMES.contains(reading.unit());
    }
    Interpretation.ColumnRole size = reading.interpretation().column("jobs", "size");
    return size != null && size.heading().matches("(?i)((cut|part|piece) )?length|länge|longueur");
  }

  private static List<Interpretation.Doubt> doubt(Flag flag, String message) {
    return List.of(new Interpretation.Doubt(message, flag));
  }
}
