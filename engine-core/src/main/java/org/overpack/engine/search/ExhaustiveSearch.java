package org.overpack.engine.search;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Plan;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.Rules;
import org.overpack.engine.reduce.ExactCosts;
import org.overpack.engine.reduce.Totals;
import org.overpack.engine.run.Run;

/**
 * Proves the optimum of a small instance in unbounded numbers, by dynamic programming over the sets
 * of jobs, one machine at a time. A coarse grid leaves a gap in the last digits, which nothing on
 * that grid can close. Its LP's prices still rule out most sets.
 */
final class ExhaustiveSearch {
  static final int MAX_JOBS = 20;

  private static final int MAX_KINDS = 2000;
  private static final long MAX_WORK = 4000 * Meter.MILLI;

  /** A set of jobs on a kind, and the other jobs that would fit in at no cost. */
  private record Column(int jobs, int moves, long reducedCost, BigDecimal cost, int extensions) {}

  /**
   * The cheapest way to place a set of jobs with so many moves, and the least reduced cost of any
   * way.
   */
  private record State(
      int placed, int moves, BigDecimal cost, long reducedCost, @Nullable State before, int kind) {}

  private final ExactCosts costs;
  private final Problem problem;
  private final Meter meter;
  private final int all;
  private final Prices prices;
  private final long slack;

  private ExhaustiveSearch(Totals totals, Optional<BigFraction> known, Meter meter) {
    this.meter = meter;
    costs = new ExactCosts(totals, known);
    problem = costs.problem();
    all = (1 << problem.classes()) - 1;
    Model model = Model.exact(problem);
    prices =
        new ColumnGeneration(model, meter)
            .solve(new Residual(model), ColumnGeneration.NO_AIM, Problem.INFINITE)
            .proof();
    slack = known.map(cost -> prices.slackBelow(costs.units(cost) + 1)).orElse(Problem.INFINITE);
  }

  static boolean appliesTo(Totals totals) {
    return totals.jobs().size() < 1000
        && ExactCosts.jobs(totals) <= MAX_JOBS
        && totals.machines().size() <= MAX_KINDS;
  }

  /** Proves the optimum, or that there is no plan, if the instance is small enough. */
  static void settle(Totals totals, Run run) {
    if (run.isOver() || !appliesTo(totals)) {
      return;
    }
    new Meter(run::isOver)
        .within(
            Math.min(MAX_WORK, run.workLimit()),
            meter -> {
              Optional<Plan> best = new ExhaustiveSearch(totals, run.cost(), meter).best();
              best.ifPresent(plan -> run.offer(plan, "exhaustive search"));
              run.cost()
                  .ifPresentOrElse(
                      cost -> run.raise(cost, true, "exhaustive search"),
                      () -> run.setInfeasible(Run.NO_DIVISION));
            });
  }

  private Optional<Plan> best() {
    Map<Long, State> states =
        new LinkedHashMap<>(Map.of(0L, new State(0, 0, BigDecimal.ZERO, 0, null, 0)));
    for (int t = 0; t < problem.kindCount(); t++) {
      Map<Integer, Column> columns = list(t);
      // A machine that stays shut has a reduced cost too.
      long shut = -prices.floor(t);
      for (int copy = 0;
          copy < problem.kind(t).count() && (shut > 0 || !columns.isEmpty());
          copy++) {
        states = next(states.values(), t, columns, shut);
      }
    }
    State best = null;
    for (State state : states.values()) {
      int[] rest = members(all & ~state.placed());
      Load skipped = problem.loaded(Packing.SKIPPED, rest);
      if (skipped != null && skipped.moves() <= problem.maxMoves() - state.moves()) {
        BigDecimal cost =
            state.cost().add(Objects.requireNonNull(costs.cost(Packing.SKIPPED, rest)));
        best =
            best != null && best.cost().compareTo(cost) <= 0
                ? best
                : new State(all, 0, cost, 0, state, Packing.SKIPPED);
      }
    }
    return Optional.ofNullable(best).map(ExhaustiveSearch::packing).map(costs::plan);
  }

  private Map<Long, State> next(
      Collection<State> states, int kind, Map<Integer, Column> columns, long shut) {
    Map<Long, State> next = new LinkedHashMap<>();
    Column[] cheapestFirst =
        columns.values().stream()
            .sorted(Comparator.comparingLong(Column::reducedCost))
            .toArray(Column[]::new);
    for (State state : states) {
      if (state.reducedCost() + shut <= slack) {
        keep(
            next,
            new State(
                state.placed(),
                state.moves(),
                state.cost(),
                state.reducedCost() + shut,
                state.before(),
                state.kind()));
      }
      int tried = 0;
      if (Integer.bitCount(all & ~state.placed()) + 4
          < Integer.SIZE - Integer.numberOfLeadingZeros(cheapestFirst.length)) {
        for (int free = all & ~state.placed(), set = free;
            set > 0;
            set = (set - 1) & free, tried += 8) {
          extend(state, kind, columns.get(set), next);
        }
      } else {
        for (;
            tried < cheapestFirst.length
                && state.reducedCost() + cheapestFirst[tried].reducedCost() <= slack;
            tried++) {
          extend(state, kind, cheapestFirst[tried], next);
        }
      }
      meter.spend(Work.DECIMAL.times(1) + Work.NONZERO.times(tried));
    }
    return next;
  }

  /** A job that would fit in at no cost may as well be here as on a later machine. */
  private void extend(State state, int kind, @Nullable Column column, Map<Long, State> next) {
    if (column != null
        && (column.jobs() & state.placed()) == 0
        && (column.extensions() & ~state.placed()) == 0
        && state.reducedCost() + column.reducedCost() <= slack
        && column.moves() <= problem.maxMoves() - state.moves()) {
      int moves = problem.maxMoves() == Rules.ANY_MOVES ? 0 : state.moves() + column.moves();
      keep(
          next,
          new State(
              state.placed() | column.jobs(),
              moves,
              state.cost().add(column.cost()),
              state.reducedCost() + column.reducedCost(),
              state,
              kind));
      meter.add(Work.DECIMAL.times(1));
    }
  }

  private static void keep(Map<Long, State> states, State state) {
    states.merge(
        (long) state.moves() << MAX_JOBS | state.placed(),
        state,
        (old, other) -> {
          State cheaper = other.cost().compareTo(old.cost()) < 0 ? other : old;
          return new State(
              old.placed(),
              old.moves(),
              cheaper.cost(),
              Math.min(old.reducedCost(), other.reducedCost()),
              cheaper.before(),
              cheaper.kind());
        });
  }

  private Map<Integer, Column> list(int kind) {
    Map<Integer, Column> columns = new LinkedHashMap<>();
    list(kind, new Load(problem, kind), 0, 0, 0, columns);
    columns.replaceAll(
        (jobs, column) -> {
          int extensions = 0;
          for (int k = 0; k < problem.classes(); k++) {
            Column larger = (jobs >> k & 1) == 1 ? null : columns.get(jobs | 1 << k);
            extensions |=
                larger != null
                        && larger.moves() == column.moves()
                        && larger.cost().compareTo(column.cost()) == 0
                    ? 1 << k
                    : 0;
          }
          return new Column(jobs, column.moves(), column.reducedCost(), column.cost(), extensions);
        });
    return columns;
  }

  private void list(
      int kind, Load load, int jobs, int from, long paid, Map<Integer, Column> columns) {
    for (int k = from; k < problem.classes(); k++) {
      if (load.admits(k)) {
        load.add(k);
        meter.spend(load.work());
        long cost = load.machineCost();
        if (cost < Problem.INFINITE) {
          long reduced =
              Math.max(
                  0,
                  prices.machineCost(kind, load.volume(), cost)
                      - paid
                      - prices.on(k, kind)
                      - prices.floor(kind));
          BigDecimal exact = reduced > slack ? null : costs.cost(kind, members(jobs | 1 << k));
          if (exact != null) {
            columns.put(
                jobs | 1 << k,
                new Column(
                    jobs | 1 << k,
                    load.moves(),
                    slack == Problem.INFINITE ? 0 : reduced,
                    exact,
                    0));
            meter.spend(Work.DECIMAL, 4L + problem.scenarios());
          }
          list(kind, load, jobs | 1 << k, k + 1, paid + prices.on(k, kind), columns);
        }
        load.remove(k);
      }
    }
  }

  private static int[] members(int jobs) {
    return IntStream.range(0, MAX_JOBS).filter(k -> (jobs >> k & 1) == 1).toArray();
  }

  private static Packing packing(State last) {
    Packing.Builder packing = new Packing.Builder();
    State state = last;
    for (State before = state.before(); before != null; state = before, before = state.before()) {
      int[] jobs = members(state.placed() & ~before.placed());
      if (state.kind() == Packing.SKIPPED) {
        Arrays.stream(jobs).forEach(packing::skip);
      } else {
        packing.add(state.kind(), jobs);
      }
    }
    return packing.build();
  }
}
