package org.overpack.benchmarks.peers;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.score.calculator.IncrementalScoreCalculator;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.overpack.benchmarks.peers.Packing.BinType;

/** OptaPlanner's default search from the greedy plan, with a score that updates in O(1). */
@SuppressWarnings("NullAway.Init") // OptaPlanner creates these classes, then fills them.
public final class PlannerModel {
  private PlannerModel() {}

  static void solve(
      Packing packing, int[] start, Supplier<Duration> remaining, Consumer<int[]> found) {
    Schedule schedule = new Schedule();
    schedule.types = packing.bins.toArray(BinType[]::new);
    schedule.bins = IntStream.range(0, packing.bins.size()).boxed().toList();
    schedule.items =
        IntStream.range(0, start.length)
            .mapToObj(j -> Item.of(packing.sizes[j], schedule.bins.get(start[j])))
            .toList();
    SolverConfig config =
        new SolverConfig()
            .withSolutionClass(Schedule.class)
            .withEntityClasses(Item.class)
            .withScoreDirectorFactory(
                new ScoreDirectorFactoryConfig().withIncrementalScoreCalculatorClass(Costs.class))
            .withTerminationSpentLimit(Duration.ofMillis(Math.max(1, remaining.get().toMillis())));
    Solver<Schedule> solver = SolverFactory.<Schedule>create(config).buildSolver();
    solver.addEventListener(
        event ->
            found.accept(
                event.getNewBestSolution().items.stream().mapToInt(item -> item.bin).toArray()));
    solver.solve(schedule);
  }

  /** A job and its bin. */
  @PlanningEntity
  public static class Item {
    long size;
    @PlanningVariable Integer bin;

    static Item of(long size, Integer bin) {
      Item item = new Item();
      item.size = size;
      item.bin = bin;
      return item;
    }
  }

  /** The whole plan. */
  @PlanningSolution
  public static class Schedule {
    BinType[] types;
    @ValueRangeProvider List<Integer> bins;
    @PlanningEntityCollectionProperty List<Item> items;
    @PlanningScore HardSoftLongScore score;
  }

  /** Load past a limit is hard, and cost is soft. */
  public static class Costs implements IncrementalScoreCalculator<Schedule, HardSoftLongScore> {
    private BinType[] types;
    private long[] loads;
    private double scale;
    private long hard;
    private long soft;

    @Override
    public void resetWorkingSolution(Schedule schedule) {
      types = schedule.types;
      loads = new long[types.length];
      double most = 1;
      for (BinType type : types) {
        most = Math.max(most, type.fixed() + type.overtimeCost(type.limit()));
      }
      scale = 1e17 / most / types.length;
      hard = 0;
      soft = 0;
      schedule.items.forEach(item -> move(item, 1));
    }

    @Override
    public void beforeVariableChanged(Object item, String variable) {
      move((Item) item, -1);
    }

    @Override
    public void afterVariableChanged(Object item, String variable) {
      move((Item) item, 1);
    }

    @Override
    public void beforeEntityAdded(Object item) {}

    @Override
    public void afterEntityAdded(Object item) {
      move((Item) item, 1);
    }

    @Override
    public void beforeEntityRemoved(Object item) {
      move((Item) item, -1);
    }

    @Override
    public void afterEntityRemoved(Object item) {}

    @Override
    public HardSoftLongScore calculateScore() {
      return HardSoftLongScore.of(-hard, -soft);
    }

    private void move(Item item, int sign) {
      count(item.bin, -1);
      loads[item.bin] += sign * item.size;
      count(item.bin, 1);
    }

    private void count(int bin, int sign) {
      BinType type = types[bin];
      double opening = type.optional() && loads[bin] > 0 ? type.fixed() : 0;
      hard += sign * Math.max(0, loads[bin] - type.limit());
      soft +=
          sign
              * Math.round(
                  scale * (opening + type.overtimeCost(Math.min(loads[bin], type.limit()))));
    }
  }
}
