package org.overpack.backend.nfold.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.overpack.backend.nfold.arithmetic.ExactSum;
import org.overpack.backend.nfold.arithmetic.VariableBounds;
import org.overpack.backend.nfold.decomposition.Block;
import org.overpack.backend.nfold.decomposition.BlockModel;
import org.overpack.backend.nfold.decomposition.ChoiceBlock;
import org.overpack.backend.nfold.decomposition.IntervalBlock;
import org.overpack.backend.nfold.simplex.DenseDualSimplex;
import org.overpack.backend.nfold.simplex.LpColumn;
import org.overpack.backend.nfold.work.WorkMeter;
import org.overpack.spi.SparseColumn;

/**
 * The linear relaxation, in a form whose size hardly depends on the number of blocks.
 *
 * <p>Single variables, and a limited number of choice blocks, enter as they are. The other blocks
 * are dealt into a few groups, and each group takes a convex combination of whole integer points
 * (Dantzig–Wolfe). So the relaxation sees the integer hull of each block.
 */
final class RestrictedMaster {
  private static final int MAX_CHOICE_ROWS = 400;
  private static final int MAX_GROUPS = 48;
  private static final int MAX_POINTS_OF_GROUP = 60;

  private final BlockModel model;
  private final DenseDualSimplex simplex;
  private final double[] rowScales;
  private final List<Direct> directs = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();

  private record Direct(int variable, LpColumn column) {}

  private record GroupPoint(long[] values, LpColumn column) {}

  private record Group(int row, int[] variables, List<GroupPoint> points) {}

  RestrictedMaster(BlockModel model, double[] prices, WorkMeter meter) {
    this.model = model;
    List<ChoiceBlock> choices = new ArrayList<>();
    List<Block> grouped = new ArrayList<>();
    List<Block> singles = new ArrayList<>();
    boolean fewChoices =
        model.blocks().stream().filter(ChoiceBlock.class::isInstance).count() <= MAX_CHOICE_ROWS;
    for (Block block : model.blocks()) {
      if (block instanceof ChoiceBlock choice && fewChoices) {
        choices.add(choice);
      } else {
        (block instanceof IntervalBlock ? singles : grouped).add(block);
      }
    }
    int count = Math.min(MAX_GROUPS, grouped.size());
    for (int g = 0; g < count; g++) {
      int[] variables =
          grouped.subList(g * grouped.size() / count, (g + 1) * grouped.size() / count).stream()
              .flatMapToInt(block -> IntStream.range(block.first(), block.end()))
              .toArray();
      groups.add(new Group(model.rows() + choices.size() + g, variables, new ArrayList<>()));
    }
    rowScales = rowScales();
    double[] rhs = new double[model.rows() + choices.size() + count];
    double[] start = new double[rhs.length];
    Arrays.fill(rhs, 1);
    for (int row = 0; row < model.rows(); row++) {
      rhs[row] = (double) model.rhs()[row] / rowScales[row];
      start[row] = prices[row] * rowScales[row];
    }
    for (int c = 0; c < choices.size(); c++) {
      rhs[model.rows() + c] = (double) choices.get(c).count();
      start[model.rows() + c] = leastReducedCost(choices.get(c), prices);
    }
    simplex = new DenseDualSimplex(rhs, start, meter);
    singles.forEach(block -> addDirect(block, -1));
    for (int c = 0; c < choices.size(); c++) {
      addDirect(choices.get(c), model.rows() + c);
    }
  }

  /** Confines the variables to a box, and switches off the points outside it. */
  void restrict(VariableBounds box) {
    for (Direct direct : directs) {
      int j = direct.variable();
      direct.column().setBounds((double) box.lower()[j], (double) box.upper()[j]);
    }
    for (Group group : groups) {
      if (group.points().size() > MAX_POINTS_OF_GROUP) {
        Set<LpColumn> unused = new HashSet<>();
        group.points().removeIf(point -> !point.column().isBasic() && unused.add(point.column()));
        simplex.remove(unused);
      }
      for (GroupPoint point : group.points()) {
        // The row keeps a weight below 1. A looser bound keeps it from taking a price itself.
        point.column().setBounds(0, box.contains(group.variables(), point.values()) ? 2 : 0);
      }
    }
  }

  boolean hasGroups() {
    return !groups.isEmpty();
  }

  DenseDualSimplex.Outcome solve() {
    return simplex.solve();
  }

  /** The prices of the global rows, or a ray if the last solve found no solution. */
  double[] prices() {
    double[] prices = new double[model.rows()];
    Arrays.setAll(prices, row -> simplex.prices()[row] / rowScales[row]);
    return prices;
  }

  /** Offers each group its part of a point in the box, and returns whether any was new. */
  boolean add(long[] point) {
    boolean added = false;
    for (Group group : groups) {
      long[] values = new long[group.variables().length];
      Arrays.setAll(values, k -> point[group.variables()[k]]);
      if (group.points().stream().noneMatch(known -> Arrays.equals(known.values(), values))) {
        LpColumn column = column(group, values);
        column.setBounds(0, 2);
        simplex.add(column);
        group.points().add(new GroupPoint(values, column));
        added = true;
      }
    }
    return added;
  }

  /** The objective of the last solution. */
  double objective() {
    return simplex.objective();
  }

  /** The last solution in the model's variables. */
  double[] solution() {
    double[] solution = new double[model.variables()];
    directs.forEach(direct -> solution[direct.variable()] = direct.column().solution());
    for (Group group : groups) {
      for (GroupPoint point : group.points()) {
        double weight = point.column().solution();
        for (int k = 0; weight != 0 && k < point.values().length; k++) {
          solution[group.variables()[k]] += weight * (double) point.values()[k];
        }
      }
    }
    return solution;
  }

  /** The size of the largest coefficient that each row can get. */
  private double[] rowScales() {
    double[] scales = model.largestEntries();
    for (Group group : groups) {
      double[] reach = new double[model.rows()];
      for (int j : group.variables()) {
        SparseColumn column = model.columns()[j];
        double range = (double) model.box().upper()[j] - (double) model.box().lower()[j];
        for (int k = 0; k < column.size(); k++) {
          reach[column.row(k)] += Math.abs((double) column.value(k)) * range;
        }
      }
      Arrays.setAll(scales, row -> Math.max(scales[row], reach[row] / 16));
    }
    return scales;
  }

  private double leastReducedCost(Block block, double[] prices) {
    double least = Double.POSITIVE_INFINITY;
    for (int j = block.first(); j < block.end(); j++) {
      SparseColumn column = model.columns()[j];
      double cost = (double) model.costs()[j];
      for (int k = 0; k < column.size(); k++) {
        cost -= prices[column.row(k)] * (double) column.value(k);
      }
      least = Math.min(least, cost);
    }
    return least;
  }

  private void addDirect(Block block, int localRow) {
    for (int j = block.first(); j < block.end(); j++) {
      SparseColumn global = model.columns()[j];
      int[] rows = new int[global.size() + (localRow < 0 ? 0 : 1)];
      double[] values = new double[rows.length];
      for (int k = 0; k < rows.length; k++) {
        rows[k] = k < global.size() ? global.row(k) : localRow;
        values[k] = k < global.size() ? (double) global.value(k) / rowScales[rows[k]] : 1;
      }
      LpColumn column = new LpColumn(rows, values, (double) model.costs()[j]);
      simplex.add(column);
      directs.add(new Direct(j, column));
    }
  }

  private LpColumn column(Group group, long[] values) {
    long[] sums = new long[model.rows()];
    double cost = 0;
    for (int k = 0; k < values.length; k++) {
      if (values[k] != 0) {
        ExactSum.accumulate(sums, model.columns()[group.variables()[k]], values[k]);
        cost += (double) model.costs()[group.variables()[k]] * (double) values[k];
      }
    }
    int[] rows =
        IntStream.concat(
                IntStream.range(0, sums.length).filter(row -> sums[row] != 0),
                IntStream.of(group.row()))
            .toArray();
    double[] scaled = new double[rows.length];
    Arrays.setAll(
        scaled, k -> k < rows.length - 1 ? (double) sums[rows[k]] / rowScales[rows[k]] : 1);
    return new LpColumn(rows, scaled, cost);
  }
}
