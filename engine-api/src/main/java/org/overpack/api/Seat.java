package org.overpack.api;

import org.jspecify.annotations.Nullable;

/** One machine among the equal ones of an entry. They are numbered from 1. */
record Seat(Machine type, long number) {
  private static final int MAX_DIGITS = 18;

  /** The machine with this name, or null. */
  static @Nullable Seat named(Instance instance, String name) {
    int mark = name.lastIndexOf('#');
    String digits = name.substring(mark + 1);
    Machine type = mark < 0 ? null : instance.machine(name.substring(0, mark)).orElse(null);
    if (type != null
        && !digits.isEmpty()
        && digits.length() <= MAX_DIGITS
        && digits.chars().allMatch(c -> c >= '0' && c <= '9')) {
      Seat seat = new Seat(type, Long.parseLong(digits));
      if (seat.exists() && seat.name().equals(name)) {
        return seat;
      }
    }
    return instance
        .machine(name)
        .filter(only -> only.count().orElse(0) == 1)
        .map(only -> new Seat(only, 1))
        .orElse(null);
  }

  boolean exists() {
    return number >= 1 && number <= type.count().orElse(number);
  }

  String name() {
    String name = type.id();
    boolean alone = type.count().orElse(0) == 1 && name.indexOf('#') < 0;
    return alone ? name : name + "#" + number;
  }
}
