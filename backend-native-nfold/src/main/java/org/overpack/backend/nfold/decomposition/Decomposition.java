package org.overpack.backend.nfold.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.overpack.backend.nfold.arithmetic.VariableBounds;
import org.overpack.backend.nfold.graver.LocalMatrix;
import org.overpack.backend.nfold.work.Statistic;
import org.overpack.backend.nfold.work.WorkCosts;
import org.overpack.backend.nfold.work.WorkMeter;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.SparseColumn;

/**
 * Cuts a program's bricks into blocks, and translates points between the two.
 *
 * <p>A variable in no local row becomes a block of its own. Equal bricks that choose configurations
 * become one block. A brick whose Graver basis is out of reach gives its local rows to the global
 * ones, so that every program has a decomposition.
 */
public final class Decomposition {

  private final NFoldProgram program;
  private final WorkMeter meter;
  private final Map<MatrixKey, Optional<LocalMatrix>> matrices = new HashMap<>();
  private final List<Block> blocks = new ArrayList<>();
  private final List<Long> rhs = new ArrayList<>();
  private final SparseColumn[] columns;
  private final long[] costs;
  private final long[] origin;
  private final VariableBounds box;

  /** The model's variable for each of each brick's variables. */
  private final int[][] places;

  private int variables;
  private boolean solvable = true;

  private record MatrixKey(List<SparseColumn> columns, int rows) {}

  public Decomposition(NFoldProgram program, WorkMeter meter) {
    this.program = program;
    this.meter = meter;
    int most = program.variables();
    columns = new SparseColumn[most];
    costs = new long[most];
    origin = new long[most];
    box = new VariableBounds(new long[most], new long[most]);
    places = new int[program.bricks().size()][];
    for (int row = 0; row < program.globalRows(); row++) {
      rhs.add(program.rhs(row));
    }
    Map<Brick, List<Integer>> twins = new LinkedHashMap<>();
    for (int b = 0; b < places.length; b++) {
      Brick brick = program.bricks().get(b);
      if (isFreeChoice(brick)) {
        twins.computeIfAbsent(brick, key -> new ArrayList<>()).add(b);
      } else {
        places[b] = add(brick, 1);
      }
    }
    twins.forEach(
        (brick, copies) -> {
          int[] shared = add(brick, copies.size());
          copies.forEach(b -> places[b] = shared);
        });
  }

  /** The model, or empty if some brick's local rows have no integer solution. */
  public Optional<BlockModel> model() {
    return !solvable
        ? Optional.empty()
        : Optional.of(
            new BlockModel(
                rhs.stream().mapToLong(value -> value).toArray(),
                Arrays.copyOf(columns, variables),
                Arrays.copyOf(costs, variables),
                new VariableBounds(
                    Arrays.copyOf(box.lower(), variables), Arrays.copyOf(box.upper(), variables)),
                blocks,
                Arrays.copyOf(origin, variables)));
  }

  public long[] toModel(long[][] point) {
    long[] flat = new long[variables];
    for (int b = 0; b < places.length; b++) {
      for (int j = 0; j < places[b].length; j++) {
        flat[places[b][j]] = Math.addExact(flat[places[b][j]], point[b][j]);
      }
    }
    return flat;
  }

  public long[][] toProgram(long[] flat) {
    long[] left = flat.clone();
    long[][] point = new long[places.length][];
    for (int b = 0; b < places.length; b++) {
      Brick brick = program.bricks().get(b);
      boolean shared = isFreeChoice(brick);
      long wanted = shared ? brick.localRhs(0) : 0;
      point[b] = new long[brick.width()];
      for (int j = 0; j < brick.width(); j++) {
        point[b][j] = left[places[b][j]];
        if (shared) {
          point[b][j] = Math.min(point[b][j], wanted);
          wanted -= point[b][j];
          left[places[b][j]] -= point[b][j];
        }
      }
    }
    return point;
  }

  /** Whether any split of the count is allowed, so that a sum of such bricks can be dealt out. */
  private static boolean isFreeChoice(Brick brick) {
    if (brick.localRows() != 1) {
      return false;
    }
    for (int j = 0; j < brick.width(); j++) {
      if (!isOne(brick.local(j)) || brick.lower(j) != 0 || brick.upper(j) < brick.localRhs(0)) {
        return false;
      }
    }
    return brick.width() > 0 && brick.localRhs(0) >= 0;
  }

  private static boolean isOne(SparseColumn column) {
    return column.size() == 1 && column.value(0) == 1;
  }

  private int[] add(Brick brick, int copies) {
    meter.spend(WorkCosts.brick(brick.width()));
    int[] place = new int[brick.width()];
    List<SparseColumn> local = new ArrayList<>();
    for (int j = 0; j < place.length; j++) {
      if (brick.local(j).size() == 0) {
        place[j] = addVariable(brick, j);
        blocks.add(new IntervalBlock(place[j]));
      }
    }
    int first = variables;
    for (int j = 0; j < place.length; j++) {
      if (brick.local(j).size() > 0) {
        place[j] = addVariable(brick, j);
        local.add(brick.local(j));
      }
    }
    long[] localRhs = new long[brick.localRows()];
    Arrays.setAll(localRhs, brick::localRhs);
    if (local.isEmpty()) {
      solvable &= Arrays.stream(localRhs).allMatch(value -> value == 0);
    } else if (localRhs.length == 1 && local.stream().allMatch(Decomposition::isOne)) {
      long count = Math.multiplyExact(localRhs[0], copies);
      if (isFreeChoice(brick)) {
        Arrays.fill(box.upper(), first, variables, count);
      }
      meter.count(Statistic.CHOICE_BLOCKS);
      blocks.add(new ChoiceBlock(first, variables, count));
    } else {
      matrices
          .computeIfAbsent(new MatrixKey(local, localRhs.length), this::complete)
          .ifPresentOrElse(
              matrix -> addLattice(first, matrix, localRhs), () -> promote(first, local, localRhs));
    }
    return place;
  }

  /** Each further matrix gets a smaller share, so that many hard ones cannot use up the time. */
  private Optional<LocalMatrix> complete(MatrixKey key) {
    long work = WorkCosts.completionAllowance(meter.spent());
    Optional<LocalMatrix> matrix = LocalMatrix.of(key.columns(), key.rows(), work, meter);
    matrix.ifPresentOrElse(
        found -> meter.countBasis(found.graverBasis().size()),
        () -> meter.count(Statistic.BASES_OUT_OF_REACH));
    return matrix;
  }

  private int addVariable(Brick brick, int j) {
    columns[variables] = brick.global(j);
    costs[variables] = brick.cost(j);
    box.lower()[variables] = brick.lower(j);
    box.upper()[variables] = brick.upper(j);
    return variables++;
  }

  private void addLattice(int first, LocalMatrix matrix, long[] localRhs) {
    Optional<long[]> solution = matrix.solve(localRhs);
    solvable &= solution.isPresent();
    solution.ifPresent(values -> System.arraycopy(values, 0, origin, first, values.length));
    blocks.add(new LatticeBlock(first, variables, matrix.graverBasis()));
  }

  private void promote(int first, List<SparseColumn> local, long[] localRhs) {
    for (int j = first; j < variables; j++) {
      SparseColumn top = columns[j];
      SparseColumn bottom = local.get(j - first);
      int[] rows = new int[top.size() + bottom.size()];
      long[] values = new long[rows.length];
      for (int k = 0; k < rows.length; k++) {
        rows[k] = k < top.size() ? top.row(k) : rhs.size() + bottom.row(k - top.size());
        values[k] = k < top.size() ? top.value(k) : bottom.value(k - top.size());
      }
      columns[j] = SparseColumn.of(rows, values);
      blocks.add(new IntervalBlock(j));
    }
    Arrays.stream(localRhs).forEach(rhs::add);
  }
}
