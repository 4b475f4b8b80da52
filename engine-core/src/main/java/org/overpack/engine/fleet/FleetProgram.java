package org.overpack.engine.fleet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.overpack.engine.problem.Kind;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.problem.SparseVector;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.SparseColumn;

/**
 * A {@link FleetModel} as an n-fold program, whose optimum is the fleet bound with whole numbers.
 *
 * <p>Its global rows are the pools' measures and then the budgets. There is a brick for each kind,
 * with its open machines and their overtime, a brick for each class, with its jobs in each pool,
 * and a last brick with each row's surplus.
 */
public final class FleetProgram {
  /** A solver in floating point cannot be trusted with greater numbers. */
  private static final long MAX_COEFFICIENT = 100_000_000;

  private static final int MAX_VARIABLES = 5000;
  private static final SparseColumn NO_ROWS = SparseColumn.dense();

  private final FleetModel fleet;
  private final Problem problem;
  private final int firstBudget;

  /** What all jobs together weigh in each row, at most. */
  private final long[] demand;

  /** The most that each row's entries can add up to. */
  private final long[] reach;

  private long largest;

  private FleetProgram(FleetModel fleet) {
    this.fleet = fleet;
    problem = fleet.problem;
    firstBudget = fleet.row(fleet.pools, 0);
    demand = new long[firstBudget + problem.budgets().size()];
    reach = new long[demand.length];
  }

  /** The program, unless it has too many variables or too large numbers for a backend. */
  public static Optional<NFoldProgram> of(FleetModel fleet) {
    long variables =
        fleet.problem.kindCount()
            + Arrays.stream(fleet.options).mapToLong(options -> options.length).sum();
    return variables + fleet.problem.budgets().size() > MAX_VARIABLES
        ? Optional.empty()
        : new FleetProgram(fleet).build();
  }

  private Optional<NFoldProgram> build() {
    long[] rhs = new long[demand.length];
    IntStream.range(0, problem.budgets().size())
        .forEach(b -> rhs[firstBudget + b] = -problem.budgets().get(b).limit());
    List<Brick> bricks = new ArrayList<>();
    IntStream.range(0, problem.classes()).forEach(k -> bricks.add(classBrick(k)));
    IntStream.range(0, problem.kindCount()).forEach(t -> bricks.add(kindBrick(t)));
    if (largest > MAX_COEFFICIENT) {
      return Optional.empty();
    }
    Brick.Builder surplus = Brick.builder();
    IntStream.range(0, rhs.length)
        .forEach(
            row ->
                surplus.addVariable(
                    0,
                    reach[row] - rhs[row],
                    0,
                    SparseColumn.of(new int[] {row}, new long[] {-1}),
                    NO_ROWS));
    NFoldProgram.Builder program = NFoldProgram.builder(rhs);
    bricks.forEach(program::addBrick);
    return Optional.of(program.addBrick(surplus.build()).build());
  }

  private Brick classBrick(int k) {
    Brick.Builder brick = Brick.builder(problem.count(k));
    for (FleetModel.Option option : fleet.options[k]) {
      long[] column = new long[demand.length];
      use(option.charge().budgets(), 1, column);
      for (int m = 0; m < option.weights().length; m++) {
        column[fleet.row(option.pool(), m)] = -option.weights()[m];
        demand[fleet.row(option.pool(), m)] += option.weights()[m] * problem.count(k);
      }
      add(brick, problem.count(k), option.charge().cost(), column, SparseColumn.dense(1));
    }
    return brick.build();
  }

  /**
   * A local row for each measure with overtime says that the overtime and the unused allowance are
   * what the open machines allow.
   */
  private Brick kindBrick(int t) {
    Kind kind = problem.kind(t);
    long[] column = new long[demand.length];
    long[] allowance = new long[fleet.measures.size()];
    for (int m = 0; m < allowance.length; m++) {
      int row = fleet.row(fleet.poolOf[t], m);
      column[row] = Math.min(demand[row], fleet.measures.get(m).capacity().applyAsLong(t));
      allowance[m] =
          Math.min(demand[row], fleet.measures.get(m).limit().applyAsLong(t)) - column[row];
    }
    int[] stretched = IntStream.range(0, allowance.length).filter(m -> allowance[m] > 0).toArray();
    long cost = kind.fixed();
    use(problem.terms(t).opening(), 1, column);
    for (int k : fleet.residents.get(t)) {
      cost -= problem.count(k) * (problem.chargeAway(k, t).cost() - problem.charge(k, t).cost());
      use(problem.chargeAway(k, t).budgets(), -problem.count(k), column);
      use(problem.charge(k, t).budgets(), problem.count(k), column);
    }
    Brick.Builder brick = Brick.builder(new long[stretched.length]);
    add(
        brick,
        kind.count(),
        cost,
        column,
        SparseColumn.dense(Arrays.stream(stretched).mapToLong(m -> -allowance[m]).toArray()));
    for (int local = 0; local < stretched.length; local++) {
      long[] overtime = new long[demand.length];
      overtime[fleet.row(fleet.poolOf[t], stretched[local])] = 1;
      largest = Math.max(largest, allowance[stretched[local]]);
      long most = Math.min(MAX_COEFFICIENT, allowance[stretched[local]]) * kind.count();
      add(brick, most, kind.rate(), overtime, SparseColumn.of(new int[] {local}, new long[] {1}));
      brick.addVariable(0, most, 0, NO_ROWS, SparseColumn.of(new int[] {local}, new long[] {1}));
    }
    return brick.build();
  }

  private void use(SparseVector budgets, long times, long[] column) {
    for (int entry = 0; entry < budgets.length(); entry++) {
      column[firstBudget + budgets.index(entry)] -= times * budgets.amount(entry);
    }
  }

  private void add(Brick.Builder brick, long upper, long cost, long[] column, SparseColumn local) {
    largest = Math.max(largest, Math.abs(cost));
    for (int row = 0; row < column.length; row++) {
      largest = Math.max(largest, Math.abs(column[row]));
      reach[row] += Math.min(MAX_COEFFICIENT, Math.max(0, column[row])) * upper;
    }
    brick.addVariable(0, upper, cost, SparseColumn.dense(column), local);
  }
}
