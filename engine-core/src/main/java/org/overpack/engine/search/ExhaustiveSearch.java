package org.overpack.engine.search;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.overpack.api.Plan;
import org.overpack.engine.control.Halt;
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
import org.overpack.engine.search.ExactColumns.Column;

/**
 * Proves the optimum of a small instance in unbounded numbers, by dynamic programming over the sets
 * of jobs, one machine at a time. A coarse grid leaves a gap in the last digits, which nothing on
 * that grid can close. Its LP's prices still rule out most sets.
 */
final class ExhaustiveSearch {
  static final int MAX_JOBS = 30;

  /** Up to this many jobs, the search is sure to be quick. */
  private static final int FEW_JOBS = 18;

  private static final int MAX_STATES = 500_000;

  private static final int MAX_KINDS = 2000;
  private static final long MAX_WORK = 4000 * Meter.MILLI;

  /** Costs this near in floating point are compared exactly. */
  private static final double NEAR = 1 + 1e-12;

  /**
   * The cheapest way to place a set of jobs with so many moves, and the least reduced cost of any
   * way.
   */
  private static final class State {
    final int placed;
    final int moves;
    long reducedCost = Long.MAX_VALUE;
    BigDecimal cost = BigDecimal.ZERO;
    double roughCost = Double.POSITIVE_INFINITY;
    @Nullable State before;
    int kind;

    State(int placed, int moves) {
      this.placed = placed;
      this.moves = moves;
    }

    void offer(State from, int onKind, BigDecimal added, double roughlyAdded, long reduced) {
      reducedCost = Math.min(reducedCost, reduced);
      double rough = from.roughCost + roughlyAdded;
      if (rough <= roughCost * NEAR
          && (rough * NEAR < roughCost || from.cost.add(added).compareTo(cost) < 0)) {
        cost = from.cost.add(added);
        roughCost = rough;
        before = from;
        kind = onKind;
      }
    }
  }

  private final ExactCosts costs;
  private final Problem problem;
  private final Meter meter;
  private final int all;

  /** The jobs that are copies of the one before them, and so are placed no earlier than it. */
  private final int copies;

  private final Prices prices;
  private final long slack;
  private SetTable<State> known = new SetTable<>();
  private List<State> states = new ArrayList<>();

  private ExhaustiveSearch(Totals totals, Optional<BigFraction> known, Meter meter) {
    this.meter = meter;
    costs = new ExactCosts(totals, known);
    problem = costs.problem();
    all = (1 << problem.classes()) - 1;
    copies = IntStream.range(0, problem.classes()).filter(costs::isCopy).map(k -> 1 << k).sum();
    Model model = Model.exact(problem);
    prices =
        new ColumnGeneration(model, meter)
            .solve(new Residual(model), ColumnGeneration.NO_AIM, Problem.INFINITE)
            .proof();
    slack = known.map(cost -> prices.slackBelow(costs.units(cost) + 1)).orElse(Problem.INFINITE);
  }

  static boolean isTiny(Totals totals) {
    return ExactCosts.jobs(totals) <= FEW_JOBS;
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
            Math.min(isTiny(totals) ? MAX_WORK : MAX_WORK / 8, run.workLimit()),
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
    State start = new State(0, 0);
    start.reducedCost = 0;
    start.roughCost = 0;
    states.add(start);
    // The machine that can take the most at the least rate comes last, and takes what is left.
    int[] order =
        IntStream.range(0, problem.kindCount())
            .filter(t -> problem.kind(t).count() > 0)
            .boxed()
            .sorted(
                Comparator.<Integer, Boolean>comparing(costs::takesAnyJob)
                    .thenComparing(costs::rate, Comparator.reverseOrder()))
            .mapToInt(t -> t)
            .toArray();
    int last = order.length == 0 ? -1 : order[order.length - 1];
    boolean skips =
        IntStream.range(0, problem.classes())
            .anyMatch(k -> problem.job(k).skipCost() < Problem.INFINITE);
    for (int t : order) {
      int machines = problem.kind(t).count() - (t == last && !skips ? 1 : 0);
      boolean spills =
          !skips
              && costs.takesAnyJob(last)
              && costs.rate(t).compareTo(costs.rate(last)) >= 0
              && (t == last || costs.isFreeToOpen(last))
              && problem.kind(t).rate() > 0;
      ExactColumns columns =
          machines == 0 ? null : new ExactColumns(costs, t, prices, slack, spills, meter);
      for (int m = 0; columns != null && m < machines; m++) {
        addMachine(t, columns);
      }
    }
    int rest = skips || last < 0 ? Packing.SKIPPED : last;
    State best = new State(all, 0);
    for (State state : states) {
      int[] jobs = ExactColumns.members(all & ~state.placed);
      Load load = problem.loaded(rest, jobs);
      BigDecimal cost =
          load == null || load.moves() > problem.maxMoves() - state.moves
              ? null
              : jobs.length == 0 ? BigDecimal.ZERO : costs.cost(rest, jobs);
      if (cost != null) {
        best.offer(state, rest, cost, cost.doubleValue(), 0);
      }
      meter.spend(Work.DECIMAL, 4L + problem.scenarios());
    }
    return best.before == null ? Optional.empty() : Optional.of(costs.plan(packing(best)));
  }

  private void addMachine(int kind, ExactColumns listed) {
    List<State> before = states;
    states = new ArrayList<>();
    known = new SetTable<>();
    // A machine that stays shut has a reduced cost too.
    long shut = -prices.floor(kind);
    for (State state : before) {
      if (state.reducedCost + shut <= slack) {
        state(state.placed, state.moves)
            .offer(state, kind, BigDecimal.ZERO, 0, state.reducedCost + shut);
      }
      int free = all & ~state.placed;
      int within = countWithin(listed.columns, slack - state.reducedCost);
      if (16L << Integer.bitCount(free) < within) {
        for (int set = free; set > 0; set = (set - 1) & free) {
          extend(state, kind, listed.of(set));
        }
      } else {
        for (int c = 0; c < within; c++) {
          if ((listed.sets[c] & state.placed) == 0) {
            extend(state, kind, listed.columns[c]);
          }
        }
      }
      meter.spend(
          Work.DECIMAL.times(1)
              + Work.ELEMENT.times(Math.min(within, 16L << Integer.bitCount(free))));
    }
  }

  private static int countWithin(Column[] columns, long reducedCost) {
    int low = 0;
    for (int high = columns.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (columns[middle].reducedCost() <= reducedCost) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** A job that would fit in at no cost may as well be here as on a later machine. */
  private void extend(State state, int kind, @Nullable Column column) {
    if (column != null
        && (column.extensions() & ~state.placed) == 0
        && (column.jobs() & copies & ~((state.placed | column.jobs()) << 1)) == 0
        && state.reducedCost + column.reducedCost() <= slack
        && column.moves() <= problem.maxMoves() - state.moves) {
      int moves = problem.maxMoves() == Rules.ANY_MOVES ? 0 : state.moves + column.moves();
      state(state.placed | column.jobs(), moves)
          .offer(
              state,
              kind,
              column.cost(),
              column.roughCost(),
              state.reducedCost + column.reducedCost());
      meter.add(Work.SEARCH_NODE.times(1));
    }
  }

  private State state(int placed, int moves) {
    long key = (long) moves << MAX_JOBS | placed;
    State state = known.get(key);
    if (state == null) {
      if (states.size() == MAX_STATES) {
        throw new Halt();
      }
      state = new State(placed, moves);
      known.put(key, state);
      states.add(state);
    }
    return state;
  }

  private static Packing packing(State last) {
    Packing.Builder packing = new Packing.Builder();
    State state = last;
    for (State before = state.before; before != null; state = before, before = state.before) {
      int[] jobs = ExactColumns.members(state.placed & ~before.placed);
      if (state.kind == Packing.SKIPPED) {
        Arrays.stream(jobs).forEach(packing::skip);
      } else {
        packing.add(state.kind, jobs);
      }
    }
    return packing.build();
  }
}
