package org.overpack.engine.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.control.Meter;
import org.overpack.engine.control.Work;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Duals;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.SparseVector;
import org.overpack.engine.simplex.Simplex;

/**
 * The LP over the configurations found so far, scaled for the simplex.
 *
 * <p>Its rows cover each class, carry small jobs from level to level, limit each kind's count, and
 * then hold the model's side rows. A shortfall that the model does not allow has an artificial
 * price, so the LP is always feasible.
 */
final class Master {
  private static final double FIRST_PENALTY = 30;
  private static final double LAST_PENALTY = 1e5;
  private static final int NO_ROW = -1;

  private final Model model;
  private final Problem problem;
  private final Meter meter;
  private final Simplex simplex;
  private final List<WarmStart.Row> rows = new ArrayList<>();
  private final int[] classRow;
  private final int[] kindRow;
  private final int firstLevel;
  private final int firstSide;
  private final double[] levelUnit;
  private final double[] sideUnit;
  private final double costUnit;

  /** For each row, the column that meets it with no machine, or 0. */
  private final int[] shortfall;

  private final List<Integer> artificial = new ArrayList<>();
  private final int firstConfiguration;
  private final List<Configuration> configurations = new ArrayList<>();
  private final Set<Configuration> known = new HashSet<>();

  /** Columns of an earlier basis that break a branch of this model, and only wait to leave. */
  private final Set<Configuration> invalid = new HashSet<>();

  private final int[] entryRows;
  private final double[] entries;
  private double penalty = FIRST_PENALTY;
  private @Nullable DualBox box;

  Master(Model model, Meter meter) {
    this.model = model;
    this.meter = meter;
    problem = model.problem();
    classRow = new int[problem.classes()];
    Arrays.setAll(classRow, k -> problem.count(k) == 0 ? NO_ROW : addRow(new WarmStart.OfClass(k)));
    firstLevel = rows.size();
    levelUnit = new double[model.hasSmallJobs() ? model.smallJobs().levels() + 1 : 0];
    IntStream.range(0, levelUnit.length).forEach(level -> addRow(new WarmStart.OfLevel(level)));
    kindRow = new int[problem.kindCount()];
    double dearest = 0;
    for (int t = 0; t < problem.kindCount(); t++) {
      Kind kind = problem.kind(t);
      kindRow[t] = model.isPlentiful(kind) ? NO_ROW : addRow(new WarmStart.OfKind(t));
      dearest =
          Math.max(
              dearest,
              (double) kind.cost(Math.min(kind.limit(), kind.capacity() + problem.maxSize())));
      if (model.hasSmallJobs()) {
        int level = model.smallJobs().kindLevel()[t];
        levelUnit[level] = Math.max(levelUnit[level], (double) kind.capacity());
      }
    }
    for (int level = 0; level < levelUnit.length; level++) {
      levelUnit[level] = Math.max(levelUnit[level], level == 0 ? 1 : levelUnit[level - 1]);
    }
    for (int k = 0; !problem.traits().sizesOnly() && k < problem.classes(); k++) {
      dearest =
          Math.max(dearest, model.leftOver(k) < Problem.INFINITE ? (double) model.leftOver(k) : 0);
    }
    dearest = Math.max(dearest, (double) problem.totalCharges() / Math.max(1, problem.jobs()));
    sideUnit = model.rows().stream().mapToDouble(row -> row.scale(problem)).toArray();
    double largest =
        Math.max(
            (double) problem.maxSize(),
            levelUnit.length == 0 ? 0 : levelUnit[levelUnit.length - 1]);
    costUnit = Math.max(1, model.hasSink() ? model.sinkRate() * largest : dearest);
    firstSide = rows.size();
    model.rows().forEach(row -> addRow(new WarmStart.Side(row)));
    simplex = new Simplex(rows.size(), meter);
    entryRows = new int[rows.size()];
    entries = new double[rows.size()];
    shortfall = new int[rows.size()];
    addShortfalls();
    firstConfiguration = simplex.columns();
    for (int t = 0; t < problem.kindCount(); t++) {
      add(Configuration.ofJobs(problem, t));
    }
    meter.add(Work.SUBPROBLEM.times(1) + Work.COLUMN.times(rows.size()));
  }

  private int addRow(WarmStart.Row row) {
    rows.add(row);
    return rows.size() - 1;
  }

  /** Adds the columns for jobs left over, for small jobs that move up, and for side rows unmet. */
  private void addShortfalls() {
    for (int k = 0; k < problem.classes(); k++) {
      if (classRow[k] == NO_ROW) {
        continue;
      }
      int length = put(0, classRow[k], 1);
      if (model.hasSmallJobs()) {
        int level = model.smallJobs().classLevel()[k];
        addShortfall(0, put(length, firstLevel + level, -problem.size(k) / levelUnit[level]));
      } else if (model.leftOver(k) == Problem.INFINITE) {
        addShortfall(Double.NaN, length);
      } else {
        for (int r = 0; r < model.rows().size(); r++) {
          length =
              put(length, firstSide + r, model.rows().get(r).leftOver(problem, k) / sideUnit[r]);
        }
        addShortfall((double) model.leftOver(k), length);
      }
    }
    for (int level = 0; level < levelUnit.length; level++) {
      int length = put(0, firstLevel + level, 1);
      if (level + 1 < levelUnit.length) {
        addShortfall(
            0, put(length, firstLevel + level + 1, -levelUnit[level] / levelUnit[level + 1]));
      } else {
        addShortfall(model.hasSink() ? model.sinkRate() * levelUnit[level] : Double.NaN, length);
      }
    }
    for (int row = firstSide; row < rows.size(); row++) {
      addShortfall(Double.NaN, put(0, row, 1));
    }
  }

  /**
   * Adds the written entries as the shortfall of the first one's row; with no cost, an artificial
   * one.
   */
  private void addShortfall(double cost, int length) {
    int column =
        simplex.addColumn(
            Double.isNaN(cost) ? penalty : cost / costUnit, entryRows, entries, length);
    shortfall[entryRows[0]] = column;
    if (Double.isNaN(cost)) {
      artificial.add(column);
    }
  }

  /** Keeps the jobs' prices near a guess, until {@link #widen} lets them go. */
  void confine(double[] guess) {
    box = new DualBox(guess);
    priceShortfalls();
  }

  /** Whether the solution covers a job at a price that the box has made too low. */
  boolean isConfined() {
    return box != null && Arrays.stream(boxed(box)).anyMatch(amount -> amount > 0);
  }

  /** Raises the ceilings that bind, if that could gain more than this. */
  boolean widen(double least) {
    DualBox present = box;
    if (present == null || present.gain(boxed(present)) <= least) {
      return false;
    }
    present.raise(boxed(present));
    priceShortfalls();
    return true;
  }

  /** Drops the box. */
  void release() {
    if (box != null) {
      box = null;
      priceShortfalls();
    }
  }

  private double[] boxed(DualBox present) {
    double[] covered = leftOver();
    Arrays.setAll(
        covered,
        k ->
            covered[k] > 1e-6 && present.ceiling(k) / costUnit < shortfallCost(k) ? covered[k] : 0);
    return covered;
  }

  private double shortfallCost(int k) {
    return model.leftOver(k) == Problem.INFINITE ? penalty : model.leftOver(k) / costUnit;
  }

  private void priceShortfalls() {
    for (int k = 0; k < classRow.length; k++) {
      if (classRow[k] != NO_ROW) {
        simplex.setCost(
            shortfall[classRow[k]],
            box == null ? shortfallCost(k) : Math.min(shortfallCost(k), box.ceiling(k) / costUnit));
      }
    }
  }

  /**
   * If the solution leans on artificial columns, makes them dearer and returns true. They must get
   * far dearer than the cutoff, for the bound to reach it where the model has no solution.
   */
  boolean raisePenalty(long cutoff) {
    if (penalty >= Math.max(LAST_PENALTY, cutoff < Problem.INFINITE ? 1e3 * cutoff / costUnit : 0)
        || artificial.stream().allMatch(j -> simplex.value(j) < 1e-6)) {
      return false;
    }
    setPenalty(30 * penalty);
    return true;
  }

  private void setPenalty(double value) {
    penalty = value;
    artificial.forEach(j -> simplex.setCost(j, value));
  }

  /** The basis and the columns of the last solution. */
  WarmStart save(Duals centre) {
    List<Configuration> basic = new ArrayList<>();
    List<Configuration> others = new ArrayList<>();
    for (int c = 0; c < configurations.size(); c++) {
      if (!invalid.contains(configurations.get(c))) {
        (simplex.isBasic(firstConfiguration + c) ? basic : others).add(configurations.get(c));
      }
    }
    Set<WarmStart.Row> slack = new HashSet<>();
    Set<WarmStart.Row> unmet = new HashSet<>();
    for (int row = 0; row < rows.size(); row++) {
      if (simplex.isBasic(row)) {
        slack.add(rows.get(row));
      }
      if (shortfall[row] > 0 && simplex.isBasic(shortfall[row])) {
        unmet.add(rows.get(row));
      }
    }
    meter.spend(Work.COPY, rows.size() + configurations.size());
    return new WarmStart(basic, others, slack, unmet, centre);
  }

  /** Adds the columns of a start, and makes as many of its basic ones basic as can be. */
  void startFrom(WarmStart start, Predicate<Configuration> valid) {
    start.basic().stream().filter(valid.and(model::isInRange).negate()).forEach(invalid::add);
    start.basic().forEach(this::add);
    start.columns().forEach(this::add);
    Set<Configuration> basic = new HashSet<>(start.basic());
    IntStream.Builder basis = IntStream.builder();
    for (int row = 0; row < rows.size(); row++) {
      if (start.slack().contains(rows.get(row))) {
        basis.add(row);
      }
      if (start.shortfall().contains(rows.get(row))) {
        basis.add(shortfall[row]);
      }
    }
    IntStream.range(0, configurations.size())
        .filter(c -> basic.contains(configurations.get(c)))
        .forEach(c -> basis.add(firstConfiguration + c));
    simplex.startFrom(basis.build().toArray());
    setPenalty(FIRST_PENALTY);
    meter.spend(Work.COPY, rows.size() + configurations.size());
  }

  /** Adds a configuration unless it is there already. */
  boolean add(Configuration configuration) {
    if (!(model.isInRange(configuration) || invalid.contains(configuration))
        || !known.add(configuration)) {
      return false;
    }
    configurations.add(configuration);
    simplex.addColumn(
        configuration.cost() / costUnit, entryRows, entries, writeEntries(configuration));
    return true;
  }

  /** Adds a configuration if the last solution would gain by it. */
  boolean addIfImproving(Configuration configuration) {
    double reduced = configuration.cost() / costUnit;
    for (int k = writeEntries(configuration) - 1; k >= 0; k--) {
      reduced -= entries[k] * simplex.duals()[entryRows[k]];
    }
    return reduced < -2 * Simplex.DUAL_TOLERANCE && add(configuration);
  }

  private int writeEntries(Configuration configuration) {
    int length = 0;
    for (int entry = 0; entry < configuration.length(); entry++) {
      length = put(length, classRow[configuration.sizeClass(entry)], configuration.copies(entry));
    }
    int kind = configuration.kind();
    if (model.hasSmallJobs()) {
      int level = model.smallJobs().kindLevel()[kind];
      length = put(length, firstLevel + level, model.room(configuration) / levelUnit[level]);
    }
    SparseVector budgets = configuration.budgets();
    for (int entry = 0; entry < budgets.length(); entry++) {
      length =
          put(
              length,
              firstSide + budgets.index(entry),
              -budgets.amount(entry) / sideUnit[budgets.index(entry)]);
    }
    for (int r = problem.budgets().size(); r < sideUnit.length; r++) {
      length = put(length, firstSide + r, (double) model.rows().get(r).coefficient(configuration));
    }
    meter.add(Work.COPY.times(1) + Work.LOOKUP.times(sideUnit.length - problem.budgets().size()));
    return put(length, kindRow[kind], -1);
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
    IntStream.range(0, classRow.length).forEach(k -> setRhs(classRow[k], residual.demand(k)));
    IntStream.range(0, levelUnit.length)
        .forEach(level -> setRhs(firstLevel + level, residual.volume(level) / levelUnit[level]));
    IntStream.range(0, kindRow.length).forEach(t -> setRhs(kindRow[t], -residual.most(t)));
    IntStream.range(firstSide, rows.size())
        .forEach(row -> setRhs(row, residual.rhs(row - firstSide) / sideUnit[row - firstSide]));
    for (int c = 0; c < configurations.size(); c++) {
      Configuration column = configurations.get(c);
      simplex.setBanned(
          firstConfiguration + c, residual.fits(column) == 0 || invalid.contains(column));
    }
    meter.spend(Work.LOOKUP, 2L * configurations.size());
  }

  private void setRhs(int row, double value) {
    if (row != NO_ROW) {
      simplex.setRhs(row, value);
    }
  }

  boolean solve() {
    return simplex.solve();
  }

  /** Once there are many configurations, forgets those that look least useful, the oldest first. */
  void prune() {
    int kept = 150 + 3 * rows.size() / 2;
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
    double[] volume = new double[model.smallJobs().levels() + 1];
    Arrays.setAll(
        volume, level -> model.hasSmallJobs() ? dual(firstLevel + level) / levelUnit[level] : 0);
    return new Duals(
        Arrays.stream(classRow).mapToDouble(this::dual).toArray(),
        volume,
        IntStream.range(0, sideUnit.length)
            .mapToDouble(r -> dual(firstSide + r) / sideUnit[r])
            .toArray());
  }

  double[] kindDuals() {
    return Arrays.stream(kindRow).mapToDouble(row -> -dual(row)).toArray();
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

  /** How many jobs of each class the solution leaves over. */
  double[] leftOver() {
    return Arrays.stream(classRow)
        .mapToDouble(row -> row == NO_ROW ? 0 : simplex.value(shortfall[row]))
        .toArray();
  }

  List<Configuration> basicConfigurations() {
    return IntStream.range(0, configurations.size())
        .filter(c -> simplex.isBasic(firstConfiguration + c))
        .mapToObj(configurations::get)
        .toList();
  }
}
