package org.overpack.engine.search;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.overpack.engine.problem.Evidence;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.ExactCosts;
import org.overpack.engine.reduce.Totals;
import org.overpack.engine.run.Run;

/**
 * Proves the optimum of a small instance whose digits no grid holds, by dynamic programming over
 * the sets of jobs, one machine at a time, in unbounded numbers. A coarse grid leaves a gap in the
 * last digits, which nothing on that grid can close. Its LP's prices still rule out most sets.
 */
final class ExhaustiveSearch {
  static final int MAX_JOBS = 30;

  /** Up to this many jobs, the search is sure to be quick. */
  private static final int FEW_JOBS = 18;

  private static final int MAX_STATES = 500_000;
  private static final int MAX_KINDS = 2000;
  private static final long MAX_WORK = 4000 * Meter.MILLI;

  /** A set of jobs that is placed, and what that leaves of each budget. */
  private record Reached(int placed, List<BigDecimal> left) {}

  /** The cheapest way to get there, and the least reduced cost of any way. */
  private static final class State {
    final Reached reached;
    long reducedCost = Long.MAX_VALUE;
    BigDecimal cost = BigDecimal.ZERO;
    @Nullable State before;
    int kind;

    State(Reached reached) {
      this.reached = reached;
    }

    void offer(State from, int onKind, BigDecimal added, long reduced) {
      reducedCost = Math.min(reducedCost, reduced);
      BigDecimal total = from.cost.add(added);
      if (before == null || total.compareTo(cost) < 0) {
        cost = total;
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
  private Map<Reached, State> states = new LinkedHashMap<>();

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
    Evidence evidence = new Evidence.Untraced("exhaustive search");
    new Meter(run::isOver)
        .within(
            Math.min(
                ExactCosts.jobs(totals) <= FEW_JOBS ? MAX_WORK : MAX_WORK / 8, run.workLimit()),
            meter -> {
              new ExhaustiveSearch(totals, run.cost(), meter)
                  .best()
                  .ifPresent(plan -> run.offer(plan, evidence.step()));
              run.cost()
                  .ifPresentOrElse(
                      cost -> run.raise(cost, evidence), () -> run.setInfeasible(Run.NO_DIVISION));
            });
  }

  private Optional<Plan> best() {
    state(new Reached(0, costs.budgets())).reducedCost = 0;
    // The machine that can take the most at the least rate comes last, and takes what is left.
    int[] order =
        IntStream.range(0, problem.kindCount())
            .boxed()
            .sorted(
                Comparator.<Integer, Boolean>comparing(costs::takesAnyJob)
                    .thenComparing(costs::rate, Comparator.reverseOrder()))
            .mapToInt(t -> t)
            .toArray();
    int last = order.length == 0 ? Packing.SKIPPED : order[order.length - 1];
    boolean skips = IntStream.range(0, problem.classes()).anyMatch(k -> problem.job(k).maySkip());
    for (int t : order) {
      int machines = problem.kind(t).count() - (t == last && !skips ? 1 : 0);
      boolean spills =
          costs.takesAnyJob(last)
              && costs.rate(t).compareTo(costs.rate(last)) >= 0
              && (t == last || costs.isFreeToOpen(last))
              && problem.kind(t).rate() > 0;
      ExactColumns columns =
          machines == 0 ? null : new ExactColumns(costs, t, prices, slack, spills, meter);
      for (int m = 0; columns != null && m < machines; m++) {
        addMachine(t, columns);
      }
    }
    int rest = skips ? Packing.SKIPPED : last;
    State best = new State(new Reached(all, List.of()));
    for (State state : states.values()) {
      int[] jobs = ExactColumns.members(all & ~state.reached.placed());
      if (problem.loaded(rest, jobs, null) != null) {
        costs
            .price(rest, jobs)
            .filter(priced -> spend(state, priced).isPresent())
            .ifPresent(priced -> best.offer(state, rest, priced.cost(), 0));
      }
      meter.spend(Work.DECIMAL, 8L + problem.scenarios());
    }
    return best.before == null ? Optional.empty() : Optional.of(costs.plan(packing(best)));
  }

  /** What is left of the budgets after one more set of jobs, unless that passes one. */
  private static Optional<List<BigDecimal>> spend(State state, ExactCosts.Priced priced) {
    List<BigDecimal> before = state.reached.left();
    List<BigDecimal> left =
        before.isEmpty()
            ? before
            : IntStream.range(0, before.size())
                .mapToObj(b -> before.get(b).subtract(priced.budgets().get(b)))
                .toList();
    return left.isEmpty() || left.stream().allMatch(amount -> amount.signum() >= 0)
        ? Optional.of(left)
        : Optional.empty();
  }

  private void addMachine(int kind, ExactColumns listed) {
    Collection<State> before = states.values();
    states = new LinkedHashMap<>();
    // A machine that stays shut has a reduced cost too.
    long shut = -prices.floor(kind);
    for (State state : before) {
      if (state.reducedCost + shut <= slack) {
        state(state.reached).offer(state, kind, BigDecimal.ZERO, state.reducedCost + shut);
      }
      int free = all & ~state.reached.placed();
      int within = listed.countWithin(slack - state.reducedCost);
      if (16L << Integer.bitCount(free) < within) {
        for (int set = free; set > 0; set = (set - 1) & free) {
          extend(state, kind, listed.of(set));
        }
      } else {
        for (int c = 0; c < within; c++) {
          if ((listed.sets[c] & ~free) == 0) {
            extend(state, kind, listed.columns[c]);
          }
        }
      }
      meter.spend(
          Work.DECIMAL.times(1)
              + Work.ELEMENT.times(Math.min(within, 16L << Integer.bitCount(free))));
    }
  }

  /** A job that would fit in at no cost may as well be here as on a later machine. */
  private void extend(State state, int kind, ExactColumns.@Nullable Column column) {
    int placed = state.reached.placed();
    if (column != null
        && (column.extensions() & ~placed) == 0
        && (column.jobs() & copies & ~((placed | column.jobs()) << 1)) == 0
        && state.reducedCost + column.reducedCost() <= slack) {
      spend(state, column.priced())
          .ifPresent(
              left ->
                  state(new Reached(placed | column.jobs(), left))
                      .offer(
                          state,
                          kind,
                          column.priced().cost(),
                          state.reducedCost + column.reducedCost()));
      meter.add(Work.SEARCH_NODE.times(1));
    }
  }

  private State state(Reached reached) {
    if (states.size() == MAX_STATES) {
      throw new Halt();
    }
    return states.computeIfAbsent(reached, State::new);
  }

  private static Packing packing(State last) {
    Packing.Builder packing = new Packing.Builder();
    State state = last;
    for (State before = state.before; before != null; state = before, before = state.before) {
      int[] jobs = ExactColumns.members(state.reached.placed() & ~before.reached.placed());
      if (state.kind == Packing.SKIPPED) {
        Arrays.stream(jobs).forEach(packing::skip);
      } else {
        packing.add(state.kind, jobs);
      }
    }
    return packing.build();
  }
}
