package org.overpack.backend.scip;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.overpack.backend.scip.Binding.Outcome;
import org.overpack.ilp.Box;
import org.overpack.ilp.FlatProgram;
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

  private static final int BLURRED_UNITS = 4;
  private static final int MAX_RECENTRINGS = 3;
  private static final int WIDE = 8;

  /**
   * What to believe of one run; {@code blurred} if only the size of its values kept it from a
   * proof.
   */
  private record Verdict(
      Optional<long[]> point, Optional<BigInteger> bound, boolean infeasible, boolean blurred) {}

  private static final Map<String, Object> NO_CUTS =
      Map.of("separating/maxrounds", 0, "separating/maxroundsroot", 0);

  /**
   * A program with many columns for each row, like a configuration ILP, has a tight and degenerate
   * LP. Presolving and strong branching, like cuts, cost it more than they save. The locks
   * heuristic can spend ten seconds on it before the first LP, where no node limit reaches.
   */
  private static final Map<String, Object> FOR_WIDE_PROGRAMS =
      Map.of(
          "presolving/maxrounds", 0,
          "presolving/maxrestarts", 0,
          "propagating/symmetry/maxprerounds", 0,
          "propagating/symmetry/freq", -1,
          "heuristics/locks/freq", -1,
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
    Verdict verdict = run(binding, limits, new long[program.width()], program.start(limits));
    // SCIP's tolerances are relative, so large values blur the last units of the objective.
    // Measured from the best point, the values that matter are small.
    for (int pass = 0;
        pass < MAX_RECENTRINGS && verdict.blurred() && !limits.shouldStop();
        pass++) {
      verdict = run(binding, limits, verdict.point().orElseThrow(), verdict.point());
    }
    return verdict.infeasible()
        ? NFoldSolution.infeasible()
        : program.answer(verdict.point(), verdict.bound());
  }

  /**
   * Solves for the distance of each variable from {@code origin}, which is 0 or a feasible point.
   */
  private Verdict run(Binding binding, NFoldLimits limits, long[] origin, Optional<long[]> start) {
    try (Binding.Problem problem = binding.open()) {
      if (!build(problem, limits, origin)) {
        return new Verdict(start, Optional.empty(), false, false);
      }
      start.ifPresent(
          point ->
              problem.setStart(
                  IntStream.range(0, point.length)
                      .mapToDouble(j -> (double) (point[j] - origin[j]))
                      .toArray()));
      Outcome outcome =
          OverdueCalls.IN_PROCESS.run(
              () -> problem.solve(parameters(limits)), problem::interrupt, limits);
      return judge(outcome, origin, start, limits.gap());
    }
  }

  /** Returns false if the limits stop it. */
  private boolean build(Binding.Problem problem, NFoldLimits limits, long[] origin) {
    for (int j = 0; j < program.width(); j++) {
      if (limits.shouldStop()) {
        return false;
      }
      problem.addVariable(
          (double) (box.lower(j) - origin[j]),
          (double) (box.upper(j) - origin[j]),
          (double) program.cost(j));
    }
    for (int i = 0; i < program.height(); i++) {
      if (limits.shouldStop()) {
        return false;
      }
      SparseColumn row = program.row(i);
      problem.addEquation(
          IntStream.range(0, row.size()).map(row::row).toArray(),
          IntStream.range(0, row.size()).mapToDouble(row::value).toArray(),
          (double)
              (program.rhs(i)
                  - IntStream.range(0, row.size())
                      .mapToLong(k -> row.value(k) * origin[row.row(k)])
                      .sum()));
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
      // The LP solver's own presolving prints warnings on such values.
      parameters.put("lp/presolving", false);
    }
    if (program.width() >= WIDE * program.height()) {
      parameters.putAll(NO_CUTS);
      parameters.putAll(FOR_WIDE_PROGRAMS);
    }
    return parameters;
  }

  private Verdict judge(Outcome outcome, long[] origin, Optional<long[]> start, double gap) {
    Optional<long[]> found =
        outcome
            .values()
            .map(
                values ->
                    IntStream.range(0, values.length)
                        .mapToLong(j -> origin[j] + Math.round(values[j]))
                        .toArray());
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
    if (outcome.infeasible() || !trusted) {
      return new Verdict(
          best, Optional.empty(), outcome.infeasible() && trusted && best.isEmpty(), false);
    }
    boolean sharp =
        value <= MAX_SMALL_VALUE || best.filter(point -> isNear(point, origin)).isPresent();
    BigInteger offset = program.objective(origin);
    Optional<BigInteger> reached = best.map(program::objective);
    Optional<BigInteger> bound =
        safeBound(outcome.bound(), sharp)
            .map(offset::add)
            .filter(safe -> reached.isEmpty() || safe.compareTo(reached.get()) <= 0);
    boolean closed =
        reached
            .filter(total -> outcome.bound() > total.subtract(offset).doubleValue() - 0.5)
            .isPresent();
    return new Verdict(
        best, bound, false, closed && !sharp && gap == 0 && cost <= MAX_RESOLVED_COST);
  }

  private static boolean isNear(long[] point, long[] origin) {
    return IntStream.range(0, point.length)
        .allMatch(j -> Math.abs(point[j] - origin[j]) <= MAX_SMALL_VALUE);
  }

  private boolean costsMore(long[] point, long[] other) {
    return program.objective(point).compareTo(program.objective(other)) > 0;
  }

  /** Takes off a margin for rounding errors, so with large numbers it proves no optimum. */
  private Optional<BigInteger> safeBound(double bound, boolean sharp) {
    if (!(Math.abs(bound) < 1e19)) {
      return Optional.empty();
    }
    double share = cost > MAX_RESOLVED_COST || !sharp ? 1e-7 : 1e-11;
    double margin = (sharp ? 1e-3 : BLURRED_UNITS) + (Math.abs(bound) + cost) * share;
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
