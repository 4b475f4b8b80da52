package org.overpack.io.plan;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.LoadedMachine;
import org.overpack.api.Machine;
import org.overpack.io.input.Reading;

/** One machine of an instance, by its type and its number from 1. */
public record Seat(Machine type, long number) {
  private static final Pattern NUMBERED = Pattern.compile("(?s)(.*)#([1-9]\\d{0,17})");

  public static Seat of(LoadedMachine machine) {
    return new Seat(machine.type(), machine.number());
  }

  /** The machine that a result calls this, or null. */
  public static @Nullable Seat named(Instance instance, String name) {
    Matcher parts = NUMBERED.matcher(name);
    Machine type = parts.matches() ? instance.machine(parts.group(1)).orElse(null) : null;
    if (type != null) {
      Seat seat = new Seat(type, Long.parseLong(parts.group(2)));
      if (seat.number <= type.count().orElse(seat.number) && seat.name().equals(name)) {
        return seat;
      }
    }
    return instance.machine(name).filter(Seat::isAlone).map(only -> new Seat(only, 1)).orElse(null);
  }

  /** Its name in a result. */
  public String name() {
    return isAlone(type) && type.id().indexOf('#') < 0 ? type.id() : type.id() + "#" + number;
  }

  /** Its name in the user's table, where several days may share it. */
  public String ownName(Reading reading) {
    String own = reading.ownName(type.id());
    return isAlone(type) ? own : own + "#" + number;
  }

  private static boolean isAlone(Machine type) {
    return type.count().orElse(0) == 1;
  }
}
