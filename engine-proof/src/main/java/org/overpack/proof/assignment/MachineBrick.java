package org.overpack.proof.assignment;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.overpack.api.Instance;
import org.overpack.api.Setup;
import org.overpack.internal.Seat;
import org.overpack.proof.assignment.LinearModel.Sum;
import org.overpack.proof.assignment.LinearModel.Variable;
import org.overpack.proof.exact.Bundle;
import org.overpack.proof.exact.Host;
import org.overpack.proof.exact.Rational;

/** One machine's variables, and the rows that concern it alone. */
final class MachineBrick {
  private final LinearModel model;
  private final int brick;
  private final Seat seat;
  private final Host host;
  private final List<Bundle> bundles;

  /** 1 if the machine holds any job. */
  private final Variable open;

  /** How many it holds of each bundle that it admits, by the bundle's position. */
  private final Map<Integer, Variable> puts = new LinkedHashMap<>();

  /** 1 for each setup that it pays for. */
  private final Map<String, Variable> setups = new LinkedHashMap<>();

  MachineBrick(LinearModel model, int brick, Instance instance, Seat seat, List<Bundle> bundles) {
    this.model = model;
    this.brick = brick;
    this.seat = seat;
    this.bundles = bundles;
    host = new Host(instance, seat.type(), number -> number == seat.number());
    open = model.count(brick, 1, host.openingCost(), "open", seat.name());
    for (int b = 0; b < bundles.size(); b++) {
      if (host.admits(bundles.get(b))) {
        addBundle(b);
      }
    }
    limitJobs();
    keepApart();
    seat.type()
        .limits()
        .forEach(
            (resource, limit) ->
                limit(
                    addUse(model.sum(), resource),
                    Rational.of(limit),
                    "limit",
                    seat.name(),
                    resource));
    payOvertime();
  }

  private void addBundle(int position) {
    Bundle bundle = bundles.get(position);
    String name = Formulation.name(bundle);
    long most = bundle.labels().isEmpty() ? bundle.count() : 1;
    Variable put = model.count(brick, most, host.cost(bundle), "put", name, seat.name());
    puts.put(position, put);
    for (String need : bundle.needs()) {
      Variable setup =
          setups.computeIfAbsent(
              need,
              unseen ->
                  model.count(
                      brick, 1, Rational.of(setup(need).cost()), "setup", need, seat.name()));
      model
          .sum()
          .add(put, 1)
          .add(setup, -most)
          .atMost(Rational.ZERO, brick, "needs", name, need, seat.name());
    }
  }

  private Setup setup(String name) {
    return Objects.requireNonNull(host.instance().setups().get(name));
  }

  /** A shut machine has room for nothing, which also makes one that holds a job open. */
  private void limit(Sum sum, Rational limit, String... name) {
    if (sum.highest().compareTo(limit) > 0) {
      sum.add(open, limit.times(-1)).atMost(Rational.ZERO, brick, name);
    }
  }

  private void limitJobs() {
    Sum jobs = add(model.sum(), b -> bundles.get(b).jobCount(), setup -> BigDecimal.ZERO);
    Rational all = jobs.highest();
    Rational allowed = Rational.of(seat.type().maxJobs().orElse(Long.MAX_VALUE));
    jobs.add(open, (all.compareTo(allowed) < 0 ? all : allowed).times(-1))
        .atMost(Rational.ZERO, brick, "jobs", seat.name());
  }

  private void keepApart() {
    Map<String, Sum> byLabel = new LinkedHashMap<>();
    puts.forEach(
        (b, put) ->
            bundles
                .get(b)
                .labels()
                .forEach(label -> byLabel.computeIfAbsent(label, key -> model.sum()).add(put, 1)));
    byLabel.forEach((label, sum) -> limit(sum, Rational.ONE, "apart", label, seat.name()));
  }

  private void payOvertime() {
    boolean certain = host.instance().scenarios() == 0;
    Optional<Rational> maxLoad = host.maxLoad();
    if (!certain && maxLoad.isPresent()) {
      Sum load = add(model.sum(), b -> host.size(bundles.get(b)), Setup::size);
      limit(load, maxLoad.get(), "maxOvertime", seat.name());
    }
    Map<Integer, Rational[]> sizes = new LinkedHashMap<>();
    puts.keySet().forEach(b -> sizes.put(b, host.sizes(bundles.get(b))));
    Sum lateScenarios = model.sum();
    for (int s = 0; s < host.scenarios(); s++) {
      int scenario = s;
      Sum load = add(model.sum(), b -> Objects.requireNonNull(sizes.get(b))[scenario], Setup::size);
      Rational highest = load.highest();
      if (highest.compareTo(host.capacity()) <= 0) {
        continue;
      }
      Rational most =
          maxLoad
              .filter(limit -> certain && limit.compareTo(highest) < 0)
              .orElse(highest)
              .minus(host.capacity());
      String where = seat.name() + (certain ? "" : " s" + (s + 1));
      load.add(open, host.capacity().times(-1));
      Variable overtime = model.amount(brick, load.step(), most, host.rate(), "overtime", where);
      load.add(overtime, -1).atMost(Rational.ZERO, brick, "load", where);
      // The row for a machine that is shut changes no plan, but tightens the linear relaxation.
      Variable allowed = open;
      if (host.maxLate() < host.scenarios()) {
        allowed = model.count(brick, 1, Rational.ZERO, "late", where);
        lateScenarios.add(allowed, 1);
      }
      model
          .sum()
          .add(overtime, 1)
          .add(allowed, most.times(-1))
          .atMost(Rational.ZERO, brick, "overtimeOnlyIf", where);
    }
    limit(lateScenarios, Rational.of(host.maxLate()), "maxRisk", seat.name());
  }

  /** Adds an amount for each bundle and each setup on the machine. */
  private Sum add(Sum sum, IntFunction<Rational> ofBundle, Function<Setup, BigDecimal> ofSetup) {
    puts.forEach((b, put) -> sum.add(put, ofBundle.apply(b)));
    setups.forEach((name, paid) -> sum.add(paid, Rational.of(ofSetup.apply(setup(name)))));
    return sum;
  }

  private Sum addUse(Sum sum, String resource) {
    return add(
        sum,
        b -> bundles.get(b).use(resource),
        setup -> setup.uses().getOrDefault(resource, BigDecimal.ZERO));
  }

  void addMoves(Sum sum) {
    add(sum, b -> host.moves(bundles.get(b)), setup -> BigDecimal.ZERO);
  }

  /** Adds what the machine uses of a resource, if it is among those with this id or tag. */
  void addSharedUse(Sum sum, String group, String resource) {
    if (host.isCalled(group)) {
      addUse(sum, resource)
          .add(open, Rational.of(seat.type().uses().getOrDefault(resource, BigDecimal.ZERO)));
    }
  }

  Seat seat() {
    return seat;
  }

  Variable open() {
    return open;
  }

  Optional<Variable> put(int bundle) {
    return Optional.ofNullable(puts.get(bundle));
  }

  Map<Integer, Variable> puts() {
    return puts;
  }
}
