package org.overpack.internal;

import java.util.Optional;
import org.overpack.api.Instance;
import org.overpack.api.Machine;

/** One machine among the equal ones of an entry, such as {@code main#2}. Numbers start at 1. */
public record Seat(Machine type, long number) {
  private static final int MAX_DIGITS = 18;

  /** The machine that has this name in a plan, if the instance has it. */
  public static Optional<Seat> named(Instance instance, String name) {
    int mark = name.lastIndexOf('#');
    String digits = name.substring(mark + 1);
    Machine type = mark < 0 ? null : instance.machine(name.substring(0, mark)).orElse(null);
    if (type != null
        && !digits.isEmpty()
        && digits.length() <= MAX_DIGITS
        && digits.chars().allMatch(c -> c >= '0' && c <= '9')) {
      Seat seat = new Seat(type, Long.parseLong(digits));
      if (seat.exists() && seat.name().equals(name)) {
        return Optional.of(seat);
      }
    }
    return instance
        .machine(name)
        .filter(only -> only.count().orElse(0) == 1)
        .map(only -> new Seat(only, 1));
  }

  /** The type that a name would belong to, whether or not there is such a machine. */
  public static String withoutNumber(String name) {
    return name.replaceFirst("#\\d+$", "");
  }

  /** Whether its type has a machine of this number. */
  public boolean exists() {
    return number >= 1 && number <= type.count().orElse(number);
  }

  /** Its name in a plan. The only machine of a type needs no number. */
  public String name() {
    String name = type.id();
    boolean alone = type.count().orElse(0) == 1 && name.indexOf('#') < 0;
    return alone ? name : name + "#" + number;
  }
}
