package org.overpack.benchmarks.peers;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.optaplanner.core.api.domain.entity.PlanningEntity;
import org.optaplanner.core.api.domain.entity.PlanningPin;
import org.optaplanner.core.api.domain.solution.PlanningEntityCollectionProperty;
import org.optaplanner.core.api.domain.solution.PlanningScore;
import org.optaplanner.core.api.domain.solution.PlanningSolution;
import org.optaplanner.core.api.domain.valuerange.ValueRangeProvider;
import org.optaplanner.core.api.domain.variable.PlanningVariable;
import org.optaplanner.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.score.director.ScoreDirectorFactoryConfig;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.impl.domain.valuerange.buildin.collection.ListValueRange;
import org.overpack.benchmarks.peers.PackingItems.Item;

/** OptaPlanner's default search from the start plan, with an incremental score. */
@SuppressWarnings("NullAway.Init") // OptaPlanner creates these classes, then fills them.
public final class PlannerModel {
  private PlannerModel() {}

  static void solve(
      PackingItems items, int[] start, Supplier<Duration> remaining, Consumer<int[]> found) {
    Schedule schedule = new Schedule();
    schedule.items = items;
    schedule.choices = items.all.stream().map(item -> Choice.of(items, item, start)).toList();
    if (schedule.choices.stream().allMatch(choice -> choice.isPinned)) {
      return;
    }
    SolverConfig config =
        new SolverConfig()
            .withSolutionClass(Schedule.class)
            .withEntityClasses(Choice.class)
            .withScoreDirectorFactory(
                new ScoreDirectorFactoryConfig()
                    .withIncrementalScoreCalculatorClass(PlannerScore.class))
            .withTerminationSpentLimit(Duration.ofMillis(Math.max(1, remaining.get().toMillis())));
    Solver<Schedule> solver = SolverFactory.<Schedule>create(config).buildSolver();
    solver.addEventListener(
        event ->
            found.accept(
                items.assignment(
                    event.getNewBestSolution().choices.stream().mapToInt(c -> c.place).toArray())));
    solver.solve(schedule);
  }

  /** An item and its place. */
  @PlanningEntity
  public static class Choice {
    Item item;

    /** Whether leaving or being skipped counts, which spares plain instances the look-up. */
    boolean isPriced;

    @PlanningPin boolean isPinned;

    @ValueRangeProvider(id = "places")
    Places places;

    @PlanningVariable(valueRangeProviderRefs = "places")
    Integer place;

    static Choice of(PackingItems items, Item item, int[] start) {
      int skipped = items.packing.skipped();
      Choice choice = new Choice();
      choice.item = item;
      choice.isPriced = items.moves(item, skipped) > 0 || items.cost(item, skipped) > 0;
      choice.isPinned = item.places().size() == 1;
      choice.places = new Places(item.places());
      choice.place = items.placeIn(start, item);
      return choice;
    }
  }

  /** The whole plan. */
  @PlanningSolution
  public static class Schedule {
    PackingItems items;
    @PlanningEntityCollectionProperty List<Choice> choices;
    @PlanningScore HardSoftLongScore score;
  }

  /** Places in ascending order. Each swap asks whether one is allowed, so that must be quick. */
  public static final class Places extends ListValueRange<Integer> {
    private final List<Integer> ascending;

    Places(List<Integer> ascending) {
      super(ascending);
      this.ascending = ascending;
    }

    @Override
    public boolean contains(Integer place) {
      return Collections.binarySearch(ascending, place) >= 0;
    }
  }
}
