package org.overpack.engine.ilp;

import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.overpack.api.NFoldResult;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Pick;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.model.SideRow;
import org.overpack.engine.problem.Problem;
import org.overpack.spi.Brick;
import org.overpack.spi.NFoldLimits;
import org.overpack.spi.NFoldProgram;
import org.overpack.spi.NFoldStatus;
import org.overpack.spi.SparseColumn;

/**
 * A model over given columns as an n-fold program, with the way back from its points.
 *
 * <p>Each kind is a brick whose local row makes its columns and its shut machines sum to its count.
 * A last brick holds the jobs left out, the jobs covered twice and the sand. Costs too large for a
 * floating-point solver are divided and rounded down, which keeps bounds valid.
 */
public final class ConfigurationIlp {
  private static final long MAX_COEFFICIENT = 100_000_000;
  private static final SparseColumn NO_ROWS = SparseColumn.dense();
  private static final SparseColumn ONE_MACHINE = SparseColumn.dense(1);

  private final Model model;
  private final Problem problem;
  private final Residual residual;
  private final Prices prices;
  private final long cutoff;
  private final int levelRows;
  private final long divisor;
  private final long offset;
  private final List<List<Configuration>> columns = new ArrayList<>();
  private final long[] coverable;
  private final long[] roomAt;
  private final long[] sideReach;
  private final int firstSide;
  private final NFoldProgram program;

  /**
   * Builds the program for an unfixed residual.
   *
   * @param cutoff only solutions of at most this cost need be points
   * @param tolerance the gap that is acceptable, in units of cost
   * @param units what the integers stand for, for the legend
   */
  public ConfigurationIlp(
      Model model,
      Residual residual,
      Prices prices,
      Collection<Configuration> configurations,
      long cutoff,
      long tolerance,
      IlpUnits units) {
    this.model = model;
    this.residual = residual;
    this.prices = prices;
    this.cutoff = cutoff;
    problem = model.problem();
    levelRows = model.hasSmallJobs() ? model.smallJobs().levels() + 1 : 0;
    Set<Configuration> distinct = new LinkedHashSet<>();
    for (int t = 0; t < problem.kindCount(); t++) {
      columns.add(new ArrayList<>());
      distinct.add(Configuration.ofJobs(problem, t));
    }
    distinct.addAll(configurations);
    long dearest = Math.min(cutoff, model.sinkRate() * Math.max(1, problem.maxSize()));
    for (Configuration configuration : distinct) {
      if (configuration.length() == 0 || configuration.cost() <= cutoff) {
        columns.get(configuration.kind()).add(configuration);
        dearest = Math.max(dearest, configuration.cost());
      }
    }
    for (int k = 0; k < problem.classes(); k++) {
      dearest =
          Math.max(
              dearest,
              model.leftOver(k) <= Math.min(cutoff, Problem.MAX_COST) ? model.leftOver(k) : 0);
    }
    divisor = dearest / MAX_COEFFICIENT + 1;
    // A backend's gap is relative, so a constant keeps the objective away from 0.
    offset = Math.min(tolerance / divisor, MAX_COEFFICIENT / 100) * 100;
    coverable = new long[problem.classes()];
    roomAt = new long[levelRows];
    firstSide = problem.classes() + levelRows;
    sideReach = new long[model.rows().size()];
    NFoldProgram.Builder builder = NFoldProgram.builder(rhs());
    for (int t = 0; t < problem.kindCount(); t++) {
      builder.addBrick(kindBrick(t));
    }
    program =
        builder
            .addBrick(leftoverBrick())
            .legend(new IlpLegend(model, columns, units, divisor, offset)::lines)
            .build();
  }

  /** The program. */
  public NFoldProgram program() {
    return program;
  }

  private long[] rhs() {
    long[] rhs = new long[firstSide + sideReach.length];
    Arrays.setAll(
        rhs,
        row ->
            row < problem.classes()
                ? residual.demand(row)
                : row < firstSide
                    ? residual.volume(row - problem.classes())
                    : residual.rhs(row - firstSide));
    return rhs;
  }

  private Brick kindBrick(int kind) {
    int most = residual.most(kind);
    Brick.Builder brick = Brick.builder(most);
    long room = 0;
    for (Configuration column : columns.get(kind)) {
      int length = column.length();
      int[] rows = new int[length + (model.hasSmallJobs() ? 1 : 0)];
      long[] values = new long[rows.length];
      long upper = length == 0 && sideReach.length > 0 ? most : 0;
      for (int entry = 0; entry < length; entry++) {
        rows[entry] = column.sizeClass(entry);
        values[entry] = column.copies(entry);
        upper =
            Math.max(
                upper,
                LongMath.divide(residual.demand(rows[entry]), values[entry], RoundingMode.CEILING));
      }
      if (length == 0 && model.hasSmallJobs()) {
        upper =
            LongMath.divide(wholeVolume(), Math.max(1, model.room(column)), RoundingMode.CEILING);
      }
      upper = Math.min(most, upper);
      if (model.hasSmallJobs()) {
        rows[length] = problem.classes() + model.smallJobs().kindLevel()[kind];
        values[length] = model.room(column);
        room = LongMath.saturatedAdd(room, LongMath.saturatedMultiply(values[length], upper));
      }
      for (int entry = 0; entry < length; entry++) {
        coverable[rows[entry]] += values[entry] * upper;
      }
      brick.addVariable(
          0,
          upper,
          column.cost() / divisor,
          withSideRows(rows, values, row -> row.coefficient(column), upper),
          ONE_MACHINE);
    }
    if (model.hasSmallJobs()) {
      int level = model.smallJobs().kindLevel()[kind];
      room = Math.min(room, LongMath.saturatedMultiply(problem.kind(kind).capacity(), most));
      roomAt[level] = Math.min(Problem.INFINITE, LongMath.saturatedAdd(roomAt[level], room));
    }
    return brick.addVariable(0, most, 0, NO_ROWS, ONE_MACHINE).build();
  }

  /** A column with these entries and its coefficients in the side rows. */
  private SparseColumn withSideRows(
      int[] rows, long[] values, ToLongFunction<SideRow> coefficient, long upper) {
    long[] side = model.rows().stream().mapToLong(coefficient).toArray();
    Arrays.setAll(sideReach, r -> sideReach[r] + Math.max(0, side[r]) * upper);
    return SparseColumn.of(
        Ints.concat(rows, IntStream.range(firstSide, firstSide + side.length).toArray()),
        Longs.concat(values, side));
  }

  private long wholeVolume() {
    return problem.volume() + Math.max(0, residual.volume(0));
  }

  /**
   * Its variables: for each class, left out and covered twice; for each level, passing and unused;
   * for each side row, its surplus; then the escape and the constant.
   */
  private Brick leftoverBrick() {
    Brick.Builder brick = Brick.builder();
    int firstLevel = problem.classes();
    long slack = prices.slackBelow(cutoff + 1);
    for (int k = 0; k < problem.classes(); k++) {
      if (model.hasSmallJobs()) {
        brick.addVariable(
            0,
            residual.demand(k),
            0,
            pair(k, 1, firstLevel + model.smallJobs().classLevel()[k], -problem.size(k)),
            NO_ROWS);
      } else {
        int sizeClass = k;
        long upper =
            model.leftOver(k) <= Math.min(cutoff, Problem.MAX_COST) ? residual.demand(k) : 0;
        brick.addVariable(
            0,
            upper,
            upper > 0 ? model.leftOver(k) / divisor : 0,
            withSideRows(
                new int[] {k}, new long[] {1}, row -> row.leftOver(problem, sizeClass), upper),
            NO_ROWS);
      }
      long twice = Math.max(0, coverable[k] - residual.demand(k));
      boolean limited = prices.job(k) > 0 && slack < Problem.INFINITE;
      brick.addVariable(
          0,
          limited ? Math.min(twice, Math.max(0, slack) / prices.job(k)) : twice,
          0,
          single(k, -1),
          NO_ROWS);
    }
    long volume = wholeVolume();
    for (int level = 0; level < levelRows; level++) {
      int row = firstLevel + level;
      if (level < levelRows - 1) {
        brick.addVariable(0, volume, 0, pair(row, 1, row + 1, -1), NO_ROWS);
      } else {
        brick.addVariable(
            0,
            model.hasSink() ? volume : 0,
            Math.max(0, model.sinkRate()) / divisor,
            single(row, 1),
            NO_ROWS);
      }
      brick.addVariable(
          0, roomAt[level] + Math.max(0, -residual.volume(level)), 0, single(row, -1), NO_ROWS);
    }
    for (int r = 0; r < sideReach.length; r++) {
      brick.addVariable(
          0, Math.max(0, sideReach[r] - residual.rhs(r)), 0, single(firstSide + r, -1), NO_ROWS);
    }
    brick.addVariable(
        0,
        hasEscape() ? 1 : 0,
        hasEscape() ? LongMath.divide(cutoff, divisor, RoundingMode.CEILING) : 0,
        hasEscape() ? SparseColumn.dense(rhs()) : NO_ROWS,
        NO_ROWS);
    return brick.addVariable(1, 1, offset, NO_ROWS, NO_ROWS).build();
  }

  /**
   * An exact model has one variable that covers every job at the cutoff's cost. It gives the
   * backend a start and a cutoff, even where the best plan has other machine counts or columns.
   */
  private boolean hasEscape() {
    return !model.hasSmallJobs() && cutoff < Problem.INFINITE;
  }

  private static SparseColumn single(int row, long value) {
    return SparseColumn.of(new int[] {row}, new long[] {value});
  }

  private static SparseColumn pair(int row, long value, int laterRow, long laterValue) {
    return SparseColumn.of(new int[] {row, laterRow}, new long[] {value, laterValue});
  }

  /** The point that takes the escape, if there is one. */
  public Optional<long[][]> escape() {
    if (!hasEscape()) {
      return Optional.empty();
    }
    long[][] point = emptyPoint();

    long[] last = point[problem.kindCount()];
    last[last.length - 2] = 1;
    return Optional.of(point);
  }

  /** The point of picks among the columns, which cost at most the cutoff. */
  public long[][] point(List<Pick> picks) {
    long[][] point = emptyPoint();
    long[] balance = rhs();
    for (Pick pick : picks) {
      int kind = pick.configuration().kind();
      // Machines past a column's bound would cover nothing new, and do better empty.
      long spare =
          use(
              point,
              balance,
              kind,
              columns.get(kind).indexOf(pick.configuration()),
              pick.machines());
      use(point, balance, kind, 0, spare);
    }
    long[] last = point[problem.kindCount()];
    for (int row = 0; row < balance.length; row++) {
      last[2 * row] = Math.max(0, balance[row]);
      last[2 * row + 1] = Math.max(0, -balance[row]);
      if (row < problem.classes() && model.hasSmallJobs()) {
        balance[problem.classes() + model.smallJobs().classLevel()[row]] +=
            last[2 * row] * problem.size(row);
      } else if (row >= problem.classes() && row + 1 < balance.length) {
        balance[row + 1] += last[2 * row];
      }
    }
    return point;
  }

  /** Gives a column up to this many machines, and returns how many its bound left out. */
  private long use(long[][] point, long[] balance, int kind, int variable, long machines) {
    Brick brick = program.bricks().get(kind);
    long taken = Math.min(machines, brick.upper(variable) - point[kind][variable]);
    point[kind][variable] += taken;
    point[kind][brick.width() - 1] -= taken;
    SparseColumn global = brick.global(variable);
    for (int k = 0; k < global.size(); k++) {
      balance[global.row(k)] -= global.value(k) * taken;
    }
    return machines - taken;
  }

  private long[][] emptyPoint() {
    long[][] point =
        program.bricks().stream().map(brick -> new long[brick.width()]).toArray(long[][]::new);
    for (int t = 0; t < problem.kindCount(); t++) {
      point[t][point[t].length - 1] = residual.most(t);
    }
    long[] last = point[problem.kindCount()];
    last[last.length - 1] = 1;
    return point;
  }

  /** The machines of a feasible point, or empty if it takes the escape. */
  public Optional<List<Pick>> picks(long[][] point) {
    long[] last = point[problem.kindCount()];
    if (last[last.length - 2] > 0) {
      return Optional.empty();
    }
    List<Pick> picks = new ArrayList<>();
    for (int t = 0; t < problem.kindCount(); t++) {
      for (int c = 0; c < columns.get(t).size(); c++) {
        if (point[t][c] > 0) {
          picks.add(new Pick(columns.get(t).get(c), (int) point[t][c]));
        }
      }
    }
    return Optional.of(picks);
  }

  /** Adds the gap and the dual prices to a backend's limits. */
  public NFoldLimits withHints(NFoldLimits limits, long tolerance) {
    double[] duals = Arrays.copyOf(prices.jobPrices(), program.globalRows());
    Arrays.setAll(
        duals,
        row ->
            (row < problem.classes()
                    ? duals[row]
                    : row < firstSide
                        ? prices.volumePrice(row - problem.classes())
                        : Math.scalb((double) prices.row(row - firstSide), -prices.shift()))
                / divisor);
    double scale = (double) offset + (double) cutoff / divisor;
    return limits
        .withPrices(duals)
        .withGap(offset == 0 ? 0 : Math.min(1, (double) tolerance / divisor / scale));
  }

  /** What an answer proves: no solution over these columns is cheaper than this and the cutoff. */
  public long bound(NFoldResult answer) {
    if (answer.status() == NFoldStatus.INFEASIBLE) {
      return cutoff;
    }
    return answer
        .bound()
        .map(
            bound ->
                bound
                    .subtract(BigInteger.valueOf(offset))
                    .multiply(BigInteger.valueOf(divisor))
                    .max(BigInteger.ZERO)
                    .min(BigInteger.valueOf(cutoff))
                    .longValue())
        .orElse(0L);
  }
}
