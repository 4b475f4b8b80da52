package org.overpack.backend.scip;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.overpack.backend.scip.Binding.Outcome;
import org.overpack.ilp.Box;
import org.overpack.ilp.FlatProgram;
import org.overpack.ilp.StopWatcher;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldSolution;
import org.overpack.spi.SparseColumn;

/** Hands one program to SCIP, and decides how much of the answer to believe. */
final class ScipModel {
  // Against exact answers, SCIP first errs at coefficients of 10^9 and at costs of 5 x 10^9.
  private static final double MAX_COEFFICIENT = 1e7;
  private static final double MAX_ROW_VALUE = 1e9;
  private static final double MAX_COST = 1e15;
  private static final double MAX_RESOLVED_COST = 1e8;

  /** SCIP takes 10^20 for infinity, and calls a program whose points cost that much infeasible. */
  private static final double MAX_OBJECTIVE = 1e19;

  /**
   * With values above this, SCIP's cuts remove feasible points, and even without them its optimum
   * can be 1 too high in 10^9.
   */
  private static final double MAX_SMALL_VALUE = 1e3;

  private static final int WIDE = 8;

  private static final Map<String, Object> NO_CUTS =
      Map.of("separating/maxrounds", 0, "separating/maxroundsroot", 0);

  /**
   * A program with many columns for each row, like a configuration ILP, has a tight and degenerate
   * LP. Presolving and strong branching, like cuts, cost it more than they save.
   */
  private static final Map<String, Object> FOR_WIDE_PROGRAMS =
      Map.of(
          "presolving/maxrounds", 0,
          "presolving/maxrestarts", 0,
          "propagating/symmetry/maxprerounds", 0,
          "propagating/symmetry/freq", -1,
          "lp/initalgorithm", 'p',
          "branching/pscost/priority", 20_000);

  private final FlatProgram program;
  private final Box box;
  private final boolean mayBeFeasible;

  /** The largest right-hand side or term that the rows allow. */
  private double rowValue;

  private double coefficient;
  private double cost;
  private double value;
  private double objective;

  ScipModel(FlatProgram program) {
    program.requireNoOverflow();
    this.program = program;
    box = program.box();
    mayBeFeasible = box.tighten();
    for (int row = 0; row < program.height(); row++) {
      rowValue = Math.max(rowValue, Math.abs((double) program.rhs(row)));
    }
    for (int j = 0; j < program.width(); j++) {
      double reach = (double) Math.max(Math.abs(box.lower(j)), Math.abs(box.upper(j)));
      SparseColumn column = program.column(j);
      for (int k = 0; k < column.size(); k++) {
        double size = Math.abs((double) column.value(k));
        coefficient = Math.max(coefficient, size);
        rowValue = Math.max(rowValue, size * reach);
      }
      cost = Math.max(cost, Math.abs((double) program.cost(j)));
      value = Math.max(value, reach);
      objective += Math.abs((double) program.cost(j)) * reach;
    }
  }

  Optional<String> refusalReason() {
    return excess("a coefficient", coefficient, MAX_COEFFICIENT)
        .or(() -> excess("a right-hand side or term", rowValue, MAX_ROW_VALUE))
        .or(() -> excess("a cost", cost, MAX_COST));
  }

  NFoldSolution solve(Binding binding, NFoldLimits limits) {
    if (!mayBeFeasible) {
      return NFoldSolution.infeasible();
    }
    Optional<long[]> start = program.start(limits);
    try (Binding.Problem problem = binding.open()) {
      if (!build(problem, limits)) {
        return program.answer(start, Optional.empty());
      }
      start.ifPresent(point -> problem.setStart(Arrays.stream(point).asDoubleStream().toArray()));
      try (StopWatcher unused = new StopWatcher(limits, problem::interrupt)) {
        return judge(problem.solve(parameters(limits)), start);
      }
    }
  }

  /** Returns false if the limits stop it. */
  private boolean build(Binding.Problem problem, NFoldLimits limits) {
    for (int j = 0; j < program.width(); j++) {
      if (limits.shouldStop()) {
        return false;
      }
      problem.addVariable((double) box.lower(j), (double) box.upper(j), (double) program.cost(j));
    }
    for (int i = 0; i < program.height(); i++) {
      if (limits.shouldStop()) {
        return false;
      }
      SparseColumn row = program.row(i);
      problem.addEquation(
          IntStream.range(0, row.size()).map(row::row).toArray(),
          IntStream.range(0, row.size()).mapToDouble(row::value).toArray(),
          (double) program.rhs(i));
    }
    return !limits.shouldStop();
  }

  private Map<String, Object> parameters(NFoldLimits limits) {
    Map<String, Object> parameters = new TreeMap<>();
    parameters.put("display/verblevel", 0);
    parameters.put("misc/catchctrlc", false);
    parameters.put("limits/time", limits.remaining().toMillis() / 1e3);
    parameters.put("limits/gap", 0.999 * limits.gap());
    limits.nodeLimit().ifPresent(nodes -> parameters.put("limits/totalnodes", nodes));
    // The tolerance is relative, and must not let a large row be missed by 1.
    parameters.put("numerics/feastol", Math.max(1e-9, Math.min(1e-6, 0.01 / rowValue)));
    if (value > MAX_SMALL_VALUE) {
      parameters.putAll(NO_CUTS);
    }
    if (program.width() >= WIDE * program.height()) {
      parameters.putAll(NO_CUTS);
      parameters.putAll(FOR_WIDE_PROGRAMS);
    }
    return parameters;
  }

  private NFoldSolution judge(Outcome outcome, Optional<long[]> start) {
    Optional<long[]> found =
        outcome.values().map(values -> Arrays.stream(values).mapToLong(Math::round).toArray());
    Optional<long[]> best =
        found
            .filter(program::isFeasible)
            .filter(point -> start.isEmpty() || !costsMore(point, start.get()))
            .or(() -> start);
    // A point that fails the exact check shows that SCIP's tolerances do not suit this program.
    boolean trusted =
        refusalReason().isEmpty()
            && objective <= MAX_OBJECTIVE
            && found.map(program::isFeasible).orElse(true);
    if (outcome.infeasible()) {
      return trusted && best.isEmpty()
          ? NFoldSolution.infeasible()
          : program.answer(best, Optional.empty());
    }
    return program.answer(
        best,
        safeBound(outcome.bound())
            .filter(bound -> trusted)
            .filter(
                bound -> best.isEmpty() || bound.compareTo(program.objective(best.get())) <= 0));
  }

  private boolean costsMore(long[] point, long[] other) {
    return program.objective(point).compareTo(program.objective(other)) > 0;
  }

  /** Takes off a margin for rounding errors, so with large numbers it proves no optimum. */
  private Optional<BigInteger> safeBound(double bound) {
    if (!(Math.abs(bound) < 1e19)) {
      return Optional.empty();
    }
    double share = cost > MAX_RESOLVED_COST ? 1e-7 : value > MAX_SMALL_VALUE ? 1e-8 : 1e-11;
    double margin = 1e-3 + (Math.abs(bound) + cost) * share;
    return Optional.of(new BigDecimal(Math.ceil(bound - margin)).toBigInteger());
  }

  private static Optional<String> excess(String what, double size, double limit) {
    return size > limit
        ? Optional.of(
            what
                + " of "
                + (long) size
                + " is past the "
                + (long) limit
                + " that SCIP is trusted with")
        : Optional.empty();
  }
}
