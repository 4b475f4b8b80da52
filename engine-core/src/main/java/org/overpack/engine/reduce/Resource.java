package org.overpack.engine.reduce;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;

/**
 * An amount that the jobs of a machine add up and that the machine limits.
 *
 * @param name what follows an amount of it in a message
 */
record Resource(
    String name, Function<Job, BigDecimal> use, Function<Machine, Optional<BigDecimal>> limit) {
  /**
   * The load by size, within the overtime limit. With certain sizes, any limit on the risk allows
   * no overtime.
   */
  static Resource load(Instance instance) {
    BigDecimal changeover = instance.changeover();
    return new Resource(
        changeover.signum() > 0 ? "in size (with one changeover each)" : "in size",
        job -> job.size().add(changeover),
        machine ->
            (instance.scenarios() == 0
                        && machine
                            .maxRisk()
                            .filter(risk -> risk.compareTo(BigDecimal.ONE) < 0)
                            .isPresent()
                    ? Optional.of(BigDecimal.ZERO)
                    : machine.maxOvertime())
                .map(machine.capacity().add(changeover)::add));
  }

  /** The count of jobs and the named resources, as far as some machine limits them. */
  static List<Resource> further(Totals totals) {
    Resource places =
        new Resource(
            "places (maxJobs)",
            job -> BigDecimal.ONE,
            machine -> machine.maxJobs().stream().mapToObj(BigDecimal::valueOf).findFirst());
    Stream<Resource> named =
        totals.machines().stream()
            .flatMap(machine -> machine.limits().keySet().stream())
            .distinct()
            .sorted()
            .map(
                name ->
                    new Resource(
                        "in \"" + name + "\"",
                        job -> job.uses().getOrDefault(name, BigDecimal.ZERO),
                        machine -> Optional.ofNullable(machine.limits().get(name))));
    return Stream.concat(Stream.of(places), named)
        .filter(resource -> resource.binds(totals))
        .toList();
  }

  BigDecimal total(Totals totals) {
    return totals.jobs().stream()
        .map(job -> Totals.times(use.apply(job), job.count()))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Whether all jobs together would pass some machine's limit. */
  boolean binds(Totals totals) {
    return totals.machines().stream()
        .flatMap(machine -> limit.apply(machine).stream())
        .min(Comparator.naturalOrder())
        .filter(least -> least.compareTo(total(totals)) < 0)
        .isPresent();
  }
}
