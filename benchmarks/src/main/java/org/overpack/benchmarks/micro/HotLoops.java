package org.overpack.benchmarks.micro;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.overpack.benchmarks.inputs.Family;
import org.overpack.engine.control.Meter;
import org.overpack.engine.greedy.Greedy;
import org.overpack.engine.localsearch.Resplit;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Duals;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.pricing.Pricer;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;
import org.overpack.engine.simplex.Simplex;

/** Pricing, the simplex and local search, on a generated instance of 100 machines. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up method.
public class HotLoops {
  /** Small whole sizes, or seven-digit ones. */
  @Param({"SURGERY", "FINE"})
  public Family family;

  private final Meter meter = new Meter(() -> false);
  private Problem problem;
  private Model model;
  private Packing greedy;

  private Duals duals;
  private List<Configuration> columns;

  /** Solves the LP once, for realistic duals and columns. */
  @Setup
  public void solveTheLp() {
    problem = Grid.relaxed(Totals.of(family.generate(100, 1))).problem();
    model = Model.exact(problem);
    greedy = Objects.requireNonNull(Greedy.pack(problem));
    ColumnGeneration lp = new ColumnGeneration(model, meter);
    Prices prices =
        lp.solve(new Residual(model), ColumnGeneration.NO_AIM, Problem.INFINITE).proof();
    duals = Duals.ofJobs(prices.jobPrices());
    columns = lp.columns();
  }

  /** One pass for all kinds at the optimal duals, with its exact bound. */
  @Benchmark
  public long pricing() {
    return Pricer.prove(model, duals, meter).bound();
  }

  /** The simplex from cold, covering the classes with the generated columns. */
  @Benchmark
  public double simplex() {
    Simplex simplex = new Simplex(problem.classes(), meter);
    for (Configuration column : columns) {
      int[] rows = IntStream.range(0, column.length()).map(column::sizeClass).toArray();
      double[] entries = IntStream.range(0, column.length()).mapToDouble(column::copies).toArray();
      double load = (double) Math.max(column.load(), problem.kind(column.kind()).capacity());
      simplex.addColumn(load / problem.maxSize(), rows, entries, rows.length);
    }
    IntStream.range(0, problem.classes()).forEach(k -> simplex.setRhs(k, problem.count(k)));
    return simplex.solve() ? simplex.objective() : Double.NaN;
  }

  /** A descent from the greedy plan, for what the meter counts as a millisecond. */
  @Benchmark
  public double localSearch() {
    Resplit search = new Resplit(problem, greedy, 0, new SplittableRandom(1));
    search.run(Meter.MILLI, 0, -1, meter);
    return search.bestCost();
  }
}
