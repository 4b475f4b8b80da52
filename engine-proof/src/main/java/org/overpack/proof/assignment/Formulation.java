package org.overpack.proof.assignment;

import static org.overpack.proof.assignment.LinearModel.GLOBAL;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Instance;
import org.overpack.api.InvalidInputException;
import org.overpack.api.Machine;
import org.overpack.api.Placement;
import org.overpack.api.Plan;
import org.overpack.internal.Seat;
import org.overpack.proof.assignment.LinearModel.Sum;
import org.overpack.proof.assignment.LinearModel.Variable;
import org.overpack.proof.exact.Bundle;
import org.overpack.proof.exact.Host;
import org.overpack.proof.exact.Rational;

/**
 * An instance as a {@link LinearModel}, with the way back from a solution to a plan. Each machine
 * is a {@link MachineBrick}, and a last brick holds the jobs that are skipped. This class writes
 * the rows that link the bricks.
 */
public final class Formulation {
  private final Instance instance;
  private final List<Bundle> bundles;
  private final LinearModel model;
  private final List<MachineBrick> machines = new ArrayList<>();
  private final Map<Integer, Variable> skips = new LinkedHashMap<>();

  /** The numbers of the machines that some job is on, which therefore differ from the rest. */
  private final Map<Machine, Set<Long>> homes = new HashMap<>();

  /**
   * Builds the model.
   *
   * @param ceiling plans that cost more than this need not be in it; null to keep them all
   * @throws InvalidInputException if the instance has a rule in Java, or is too large
   */
  public Formulation(Instance instance, @Nullable Rational ceiling) {
    if (!instance.rules().isEmpty()) {
      throw new InvalidInputException(
          "the assignment model",
          "cannot state the rule \""
              + instance.rules().get(0).name()
              + "\", which is Java code; a certificate can be checked with it");
    }
    this.instance = instance;
    bundles = Bundle.of(instance);
    instance.jobs().stream()
        .flatMap(job -> job.on().flatMap(name -> Seat.named(instance, name)).stream())
        .forEach(
            seat -> homes.computeIfAbsent(seat.type(), type -> new TreeSet<>()).add(seat.number()));
    Rational base = Host.baseCost(instance);
    List<Seat> seats = new ArrayList<>();
    for (Machine type : instance.machines()) {
      seats.addAll(seats(type, ceiling == null ? null : ceiling.minus(base)));
      LinearModel.requireSmall((long) seats.size() * bundles.size());
    }
    model = new LinearModel(base, seats.size() + 1);
    for (Seat seat : seats) {
      machines.add(new MachineBrick(model, machines.size(), instance, seat, bundles));
    }
    placeEveryJob();
    limitMoves();
    limitSharedResources();
    openInOrder();
  }

  /** The machines of an entry that some best plan can do with. */
  private List<Seat> seats(Machine type, @Nullable Rational budget) {
    Set<Long> numbers = new TreeSet<>(homes.getOrDefault(type, Set.of()));
    long others =
        Math.min(
            type.count().orElse(Long.MAX_VALUE) - numbers.size(),
            bundles.stream().mapToLong(Bundle::count).sum());
    if (budget != null && type.isOptional() && type.fixedCost().signum() > 0) {
      others =
          budget.floor(Rational.of(type.fixedCost())).min(BigInteger.valueOf(others)).longValue();
    }
    LinearModel.requireSmall(others * bundles.size());
    for (long number = 1; others > 0; number++) {
      others -= numbers.add(number) ? 1 : 0;
    }
    return numbers.stream().map(number -> new Seat(type, number)).toList();
  }

  private void placeEveryJob() {
    for (int b = 0; b < bundles.size(); b++) {
      Bundle bundle = bundles.get(b);
      Sum places = model.sum();
      for (MachineBrick machine : machines) {
        machine.put(b).ifPresent(put -> places.add(put, 1));
      }
      if (bundle.maySkip()) {
        Variable skip =
            model.count(machines.size(), bundle.count(), bundle.skipCost(), "skip", name(bundle));
        skips.put(b, skip);
        places.add(skip, 1);
      }
      places.equalTo(Rational.of(bundle.count()), "place", name(bundle));
    }
  }

  private void limitMoves() {
    if (instance.maxMoves().isPresent()) {
      Sum moves = model.sum();
      machines.forEach(machine -> machine.addMoves(moves));
      skips.forEach((b, skip) -> moves.add(skip, bundles.get(b).skipMoves()));
      moves.atMost(Rational.of(instance.maxMoves().getAsLong()), GLOBAL, "maxMoves");
    }
  }

  private void limitSharedResources() {
    for (Map.Entry<String, Map<String, BigDecimal>> group : instance.sharedLimits().entrySet()) {
      for (Map.Entry<String, BigDecimal> limit : group.getValue().entrySet()) {
        Sum used = model.sum();
        machines.forEach(machine -> machine.addSharedUse(used, group.getKey(), limit.getKey()));
        used.atMost(
            Rational.of(limit.getValue()), GLOBAL, "shared", group.getKey(), limit.getKey());
      }
    }
  }

  /** Equal machines can trade their jobs, so the lower numbers may as well be opened first. */
  private void openInOrder() {
    Map<Machine, MachineBrick> previous = new HashMap<>();
    for (MachineBrick machine : machines) {
      Seat seat = machine.seat();
      if (seat.type().isOptional()
          && !homes.getOrDefault(seat.type(), Set.of()).contains(seat.number())) {
        MachineBrick before = previous.put(seat.type(), machine);
        if (before != null) {
          model
              .sum()
              .add(machine.open(), 1)
              .add(before.open(), -1)
              .atMost(Rational.ZERO, GLOBAL, "order", seat.name());
        }
      }
    }
  }

  /** What variables and rows call a bundle. */
  static String name(Bundle bundle) {
    Placement first = bundle.members().get(0);
    return first
        .job()
        .together()
        .orElse(
            first.job().id() + (first.copy().isPresent() ? "#" + first.copy().getAsLong() : ""));
  }

  /** The model. */
  public LinearModel model() {
    return model;
  }

  /** The checked plan of a solution. */
  Plan plan(ToLongFunction<Variable> value) {
    Plan.Builder plan = Plan.builder(instance);
    for (MachineBrick machine : machines) {
      List<Placement> jobs = placements(machine.puts(), value);
      if (!jobs.isEmpty()) {
        plan.addMachine(machine.seat().type(), machine.seat().number(), jobs);
      }
    }
    return plan.skip(placements(skips, value)).build();
  }

  private List<Placement> placements(
      Map<Integer, Variable> byBundle, ToLongFunction<Variable> value) {
    return byBundle.entrySet().stream()
        .filter(entry -> value.applyAsLong(entry.getValue()) > 0)
        .flatMap(
            entry -> bundles.get(entry.getKey()).placements(value.applyAsLong(entry.getValue())))
        .toList();
  }
}
