package org.overpack.engine.rules;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.Set;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.internal.Seat;

/**
 * What the rules may know of a machine when they bill a job.
 *
 * @param id its id, if some rule singles that out
 * @param labels those of its id and tags that some rule singles out
 * @param home its name in a result, if the bill is for this one machine and not for its whole
 *     profile
 */
public record Site(
    Instance instance,
    Optional<String> id,
    Set<String> labels,
    BigDecimal speed,
    Optional<Seat> home) {
  /** The same for one particular machine. */
  public Site at(Seat seat) {
    return new Site(instance, id, labels, speed, Optional.of(seat));
  }

  boolean isHomeOf(Job job) {
    return home.isPresent() && job.on().flatMap(name -> Seat.named(instance, name)).equals(home);
  }

  /** The work that a machine does with no overtime, where each job brings one changeover. */
  public static BigDecimal capacity(Machine machine, Instance instance) {
    return machine.capacity().add(instance.changeover()).multiply(machine.speed());
  }
}
