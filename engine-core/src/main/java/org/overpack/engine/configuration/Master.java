package org.overpack.engine.configuration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.overpack.engine.control.Meter;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.simplex.Simplex;

/**
 * The LP over the configurations found so far, scaled for the simplex.
 *
 * <p>Its rows cover each class, carry sand from level to level, and hold each kind's count within
 * its range. Where there is no sink, leftover has an artificial price, so the LP is always
 * feasible.
 */
final class Master {
  /** The configurations, the basis and the price of artificial leftover at one moment. */
  record State(List<Configuration> configurations, int[] basis, double penalty) {}

  private static final double FIRST_PENALTY = 30;
  private static final double LAST_PENALTY = 1e5;
  private static final int NO_ROW = -1;

  private final Model model;
  private final Problem problem;
  private final Simplex simplex;
  private final int rows;
  private final int[] mostRow;
  private final int[] leastRow;
  private final double[] levelUnit;
  private final double costUnit;
  private final List<Integer> leftoverColumns = new ArrayList<>();
  private final int firstConfiguration;
  private final List<Configuration> configurations = new ArrayList<>();
  private final Set<Configuration> known = new HashSet<>();
  private final int[] entryRows;
  private final double[] entries;
  private double penalty = FIRST_PENALTY;

  /** With {@code rangedCounts}, kinds with a fixed cost can be given a least count too. */
  Master(Model model, boolean rangedCounts, Meter meter) {
    this.model = model;
    problem = model.problem();
    int levels = model.hasSand() ? model.sand().levels() + 1 : 0;
    int next = problem.classes() + levels;
    mostRow = new int[problem.kindCount()];
    leastRow = new int[problem.kindCount()];
    levelUnit = new double[levels];
    double dearest = 0;
    for (int t = 0; t < problem.kindCount(); t++) {
      Kind kind = problem.kind(t);
      boolean ranged = rangedCounts && kind.fixed() > 0;
      mostRow[t] = ranged || !model.isPlentiful(kind) ? next++ : NO_ROW;
      leastRow[t] = ranged ? next++ : NO_ROW;
      dearest =
          Math.max(
              dearest,
              (double) kind.cost(Math.min(kind.limit(), kind.capacity() + problem.maxSize())));
      if (model.hasSand()) {
        int level = model.sand().kindLevel()[t];
        levelUnit[level] = Math.max(levelUnit[level], (double) kind.capacity());
      }
    }
    for (int level = 0; level < levels; level++) {
      levelUnit[level] = Math.max(levelUnit[level], level == 0 ? 1 : levelUnit[level - 1]);
    }
    double largest = Math.max((double) problem.maxSize(), levels == 0 ? 0 : levelUnit[levels - 1]);
    costUnit = Math.max(1, model.hasSink() ? model.sinkRate() * largest : dearest);
    rows = next;
    simplex = new Simplex(rows, meter);
    entryRows = new int[problem.classes() + 3];
    entries = new double[problem.classes() + 3];
    firstConfiguration = addLeftoverColumns(levels) + 1;
    for (int t = 0; t < problem.kindCount(); t++) {
      add(Configuration.ofJobs(problem, t));
    }
  }

  /** Adds the columns for jobs left out and for sand that moves up, and returns the last. */
  private int addLeftoverColumns(int levels) {
    int column = rows - 1;
    int firstLevel = problem.classes();
    for (int k = 0; k < problem.classes(); k++) {
      if (model.hasSand()) {
        int level = model.sand().classLevel()[k];
        column =
            simplex.addColumn(
                0,
                new int[] {k, firstLevel + level},
                new double[] {1, -problem.size(k) / levelUnit[level]},
                2);
      } else {
        column = addLeftover(k, (double) problem.size(k));
      }
    }
    for (int level = 0; level < levels - 1; level++) {
      simplex.addColumn(
          0,
          new int[] {firstLevel + level, firstLevel + level + 1},
          new double[] {1, -levelUnit[level] / levelUnit[level + 1]},
          2);
    }
    return model.hasSand() ? addLeftover(firstLevel + levels - 1, levelUnit[levels - 1]) : column;
  }

  private int addLeftover(int row, double volume) {
    double cost = model.hasSink() ? model.sinkRate() * volume / costUnit : penalty;
    int column = simplex.addColumn(cost, new int[] {row}, new double[] {1}, 1);
    leftoverColumns.add(column);
    return column;
  }

  /** If the solution leans on artificial leftover, makes that dearer and returns true. */
  boolean raisePenalty() {
    if (model.hasSink()
        || penalty >= LAST_PENALTY
        || leftoverColumns.stream().allMatch(j -> simplex.value(j) < 1e-6)) {
      return false;
    }
    setPenalty(30 * penalty);
    return true;
  }

  private void setPenalty(double value) {
    penalty = value;
    leftoverColumns.forEach(j -> simplex.setCost(j, value));
  }

  State state() {
    return new State(List.copyOf(configurations), simplex.basicColumns(), penalty);
  }

  /** Brings back an earlier state's configurations and basis. Newer configurations stay. */
  void restore(State state) {
    state.configurations().forEach(this::add);
    Map<Configuration, Integer> columnOf = columnNumbers();
    int[] basis = state.basis().clone();
    for (int row = 0; row < rows; row++) {
      if (basis[row] >= firstConfiguration) {
        Configuration basic = state.configurations().get(basis[row] - firstConfiguration);
        basis[row] = Objects.requireNonNull(columnOf.get(basic));
      }
    }
    simplex.startFrom(basis);
    if (!model.hasSink()) {
      setPenalty(state.penalty());
    }
  }

  /** Adds these configurations, and makes as many of them basic as can be. */
  void startFrom(List<Configuration> basic) {
    basic.forEach(this::add);
    Map<Configuration, Integer> columnOf = columnNumbers();
    // A column that is there twice gives way to a surplus, so any one can fill the list.
    int[] basis = new int[rows];
    Arrays.setAll(
        basis,
        row ->
            row < basic.size()
                ? Objects.requireNonNull(columnOf.get(basic.get(row)))
                : firstConfiguration);
    simplex.startFrom(basis);
  }

  private Map<Configuration, Integer> columnNumbers() {
    Map<Configuration, Integer> columnOf = new HashMap<>();
    for (int c = 0; c < configurations.size(); c++) {
      columnOf.put(configurations.get(c), firstConfiguration + c);
    }
    return columnOf;
  }

  /** Adds a configuration unless it is there already. */
  boolean add(Configuration configuration) {
    if (!known.add(configuration)) {
      return false;
    }
    configurations.add(configuration);
    simplex.addColumn(
        model.cost(configuration) / costUnit, entryRows, entries, writeEntries(configuration));
    return true;
  }

  /** Adds a configuration if the last solution would gain by it. */
  boolean addIfImproving(Configuration configuration) {
    double reduced = model.cost(configuration) / costUnit;
    for (int k = writeEntries(configuration) - 1; k >= 0; k--) {
      reduced -= entries[k] * simplex.duals()[entryRows[k]];
    }
    return reduced < -2 * Simplex.DUAL_TOLERANCE && add(configuration);
  }

  private int writeEntries(Configuration configuration) {
    int length = 0;
    for (int entry = 0; entry < configuration.length(); entry++) {
      length = put(length, configuration.sizeClass(entry), configuration.copies(entry));
    }
    int kind = configuration.kind();
    if (model.hasSand()) {
      int level = model.sand().kindLevel()[kind];
      length = put(length, problem.classes() + level, model.room(configuration) / levelUnit[level]);
    }
    return put(put(length, mostRow[kind], -1), leastRow[kind], 1);
  }

  private int put(int length, int row, double value) {
    if (row == NO_ROW || value == 0) {
      return length;
    }
    entryRows[length] = row;
    entries[length] = value;
    return length + 1;
  }

  /** Sets the right-hand sides, and bans the configurations that no longer fit. */
  void restrict(Residual residual) {
    for (int k = 0; k < problem.classes(); k++) {
      simplex.setRhs(k, residual.demand(k));
    }
    for (int level = 0; level < levelUnit.length; level++) {
      simplex.setRhs(problem.classes() + level, residual.volume(level) / levelUnit[level]);
    }
    for (int t = 0; t < mostRow.length; t++) {
      if (mostRow[t] != NO_ROW) {
        simplex.setRhs(mostRow[t], -residual.most(t));
      }
      if (leastRow[t] != NO_ROW) {
        simplex.setRhs(leastRow[t], residual.least(t));
      }
    }
    for (int c = 0; c < configurations.size(); c++) {
      simplex.setBanned(firstConfiguration + c, residual.fits(configurations.get(c)) == 0);
    }
  }

  boolean solve() {
    return simplex.solve();
  }

  /** Once there are many configurations, forgets those that look least useful, the oldest first. */
  void prune() {
    int kept = 150 + 3 * rows / 2;
    if (configurations.size() < 2 * kept) {
      return;
    }
    double[] reduced = new double[configurations.size()];
    Arrays.setAll(
        reduced,
        c ->
            Math.abs(simplex.reducedCost(firstConfiguration + c))
                + 1e-9 * (reduced.length - c) / reduced.length);
    double[] sorted = reduced.clone();
    Arrays.sort(sorted);
    boolean[] keep = new boolean[firstConfiguration + reduced.length];
    Arrays.fill(keep, true);
    List<Configuration> all = List.copyOf(configurations);
    configurations.clear();
    for (int c = 0; c < reduced.length; c++) {
      if (c < problem.kindCount()
          || reduced[c] < sorted[kept]
          || simplex.isBasic(firstConfiguration + c)) {
        configurations.add(all.get(c));
      } else {
        keep[firstConfiguration + c] = false;
        known.remove(all.get(c));
      }
    }
    simplex.retain(keep);
  }

  double objective() {
    return simplex.objective() * costUnit;
  }

  /** The error that the objective may have. */
  double tolerance() {
    return 1e-9 * (costUnit + Math.abs(objective()));
  }

  Duals duals() {
    double[] job = new double[problem.classes()];
    Arrays.setAll(job, this::dual);
    double[] volume = new double[model.sand().levels() + 1];
    Arrays.setAll(
        volume, level -> model.hasSand() ? dual(job.length + level) / levelUnit[level] : 0);
    return new Duals(job, volume);
  }

  double[] kindDuals() {
    double[] duals = new double[mostRow.length];
    Arrays.setAll(duals, t -> dual(leastRow[t]) - dual(mostRow[t]));
    return duals;
  }

  private double dual(int row) {
    return row == NO_ROW ? 0 : simplex.duals()[row] * costUnit;
  }

  List<Configuration> configurations() {
    return configurations;
  }

  double value(int configuration) {
    return simplex.value(firstConfiguration + configuration);
  }
}
