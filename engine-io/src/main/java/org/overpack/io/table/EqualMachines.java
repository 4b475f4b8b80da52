package org.overpack.io.table;

import static org.overpack.io.text.Words.quoted;

import java.io.File;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Machine;
import org.overpack.io.input.Cell;
import org.overpack.io.input.Entries;
import org.overpack.io.table.quantity.Numeral;
import org.overpack.io.table.quantity.Unit;

/** The machines of an argument such as 8x480, 8x8:00 or 4x2.4m. */
record EqualMachines(Machine machine, @Nullable Unit unit, String place) {
  private static final Pattern FORM = Pattern.compile("(-?\\d+) ?[xX×] ?([-\\d.].*)");

  /** The machines, or null if the argument is a file. Stock needs no count. */
  static @Nullable EqualMachines of(String argument, boolean stock) {
    boolean unlimited = stock && Numeral.isNumeral(argument);
    Matcher parts = FORM.matcher(unlimited ? "1x" + argument : argument);
    if (new File(argument).exists()) {
      return null;
    }
    if (!parts.matches()) {
      if (Numeral.isNumeral(argument)) {
        throw new InvalidInputException(
            "--machines",
            "must be a file, or a count and a capacity as in 8x480, but is " + argument);
      }
      return null;
    }
    String place = "--machines " + argument;
    Numeral numeral = Numeral.of(Cell.typed(parts.group(2)));
    if (numeral == null || parts.group(2).contains(",") || numeral.withPoint() == null) {
      throw new InvalidInputException(
          place,
          "no such file, and "
              + quoted(parts.group(2))
              + " is not a capacity such as 480, 7.5, 8:00 or 2400mm");
    }
    boolean clock = numeral.suffix().equals(Numeral.CLOCK);
    BigDecimal capacity =
        clock ? Unit.SECONDS.convert(numeral.likeliest(), Unit.MINUTES) : numeral.likeliest();
    try {
      Machine machine = Machine.of(capacity).withCount(Long.parseLong(parts.group(1)));
      return new EqualMachines(
          unlimited ? machine.withUnlimitedCount() : machine,
          clock ? Unit.MINUTES : numeral.unit(),
          place);
    } catch (NumberFormatException e) {
      throw new InvalidInputException(place, "the count is past the limit");
    }
  }

  void addTo(Entries entries) {
    try {
      entries.add(machine);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(place, e.place() + ": " + e.problem());
    }
  }
}
