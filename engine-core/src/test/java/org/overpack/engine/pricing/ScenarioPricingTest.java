package org.overpack.engine.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.engine.control.Meter;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Duals;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Prices;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Load;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Grid;
import org.overpack.engine.reduce.Totals;

/** The search with scenarios against a list of every set of jobs. */
class ScenarioPricingTest {
  private static final Meter METER = new Meter(() -> false);

  /** Many short jobs to a machine, with odd and even numbers of scenarios, small and huge. */
  private static Instance instance(Random random) {
    double unit = random.nextInt(4) == 0 ? 10_000_019 : 1;
    int scenarios = random.nextInt(1, 40);
    Instance.Builder builder = Instance.builder();
    for (int j = 0; j < 9; j++) {
      int size = random.nextInt(1, 90);
      double spread = random.nextDouble();
      Job job =
          Job.of(size * unit)
              .withCount(random.nextInt(6) == 0 ? random.nextInt(2, 5) : 1)
              .withScenarios(
                  random
                      .doubles(scenarios, -1, 1)
                      .map(noise -> Math.rint(size * unit * (1 + spread * noise)))
                      .toArray());
      job = random.nextInt(8) == 0 ? job.withOn("home").withMoveCost(5 * unit) : job;
      builder.addJob(random.nextInt(8) == 0 ? job.withApart("a") : job);
    }
    Machine room =
        Machine.of(random.nextInt(120, 300) * unit)
            .withOvertimeRate(random.nextInt(2, 6))
            .withOptional(true);
    room = random.nextInt(4) == 0 ? room.withMaxOvertime(20 * unit) : room;
    room = random.nextInt(4) == 0 ? room.withMaxRisk(0.3) : room;
    room = random.nextInt(6) == 0 ? room.withMaxJobs(4) : room;
    return builder.addMachine(room.withId("home")).addMachine(room.withCount(9)).build();
  }

  private static void collect(
      Model model, Prices prices, int kind, List<Integer> jobs, Map<Configuration, Long> nets) {
    Problem problem = model.problem();
    for (int k = jobs.isEmpty() ? 0 : jobs.get(jobs.size() - 1); k < problem.classes(); k++) {
      jobs.add(k);
      int[] held = jobs.stream().mapToInt(job -> job).toArray();
      Load load = problem.loaded(kind, held, null);
      Configuration column = Configuration.ofJobs(problem, kind, held);
      if (column.holds(k) <= problem.count(k)
          && load != null
          && load.cost() < Problem.INFINITE
          && load.volume() <= model.usefulLoad(kind)) {
        nets.put(column, prices.netCost(column));
        collect(model, prices, kind, jobs, nets);
      }
      jobs.remove(jobs.size() - 1);
    }
  }

  private static Knapsack knapsack(Model model, Prices prices, int kind, boolean all, long limit) {
    Knapsack knapsack = new Knapsack(model, METER);
    knapsack.begin(
        IntStream.of(kind),
        new Residual(model),
        prices,
        all ? Knapsack.Aim.ALL : Knapsack.Aim.BEST,
        Level.EXACT);
    knapsack.prepare(kind);
    knapsack.limit = limit;
    knapsack.workLeft = Long.MAX_VALUE;
    return knapsack;
  }

  private static long least(Model model, Prices prices, int kind) {
    Knapsack knapsack = knapsack(model, prices, kind, false, 0);
    knapsack.positions().forEach(first -> knapsack.search(first, net -> knapsack.limit = net));
    return knapsack.limit;
  }

  private static Set<Configuration> listed(Model model, Prices prices, int kind, long limit) {
    Knapsack knapsack = knapsack(model, prices, kind, true, limit);
    Set<Configuration> found = new HashSet<>();
    knapsack
        .positions()
        .forEach(first -> knapsack.search(first, net -> found.add(knapsack.configuration())));
    return found;
  }

  @Test
  void theBestColumnAndListsAreExactForAnyDuals() {
    int paying = 0;
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      Problem problem = Grid.relaxed(Totals.of(instance(random))).problem();
      Model model = Model.exact(problem);
      double price = problem.kind(0).rate() * random.nextDouble(0.3, 1.1);
      double noise = random.nextDouble(0.01, 0.4);
      double[] duals =
          IntStream.range(0, problem.classes())
              .mapToDouble(k -> problem.size(k) * price * (1 + noise * random.nextGaussian()))
              .toArray();
      Prices prices = Pricer.prove(model, Duals.ofJobs(duals), METER);
      for (int t = 0; t < problem.kindCount(); t++) {
        Map<Configuration, Long> nets = new HashMap<>();
        collect(model, prices, t, new ArrayList<>(), nets);
        List<Long> sorted = nets.values().stream().sorted().toList();
        assertEquals(Math.min(0, sorted.get(0)), least(model, prices, t), "seed " + seed);
        assertTrue(prices.floor(t) <= sorted.get(0), "seed " + seed);
        paying += prices.floor(t) < 0 ? 1 : 0;
        long limit = 1 + sorted.get(random.nextInt(Math.min(30, sorted.size())));
        assertEquals(
            nets.keySet().stream().filter(c -> nets.get(c) < limit).collect(Collectors.toSet()),
            listed(model, prices, t, limit),
            "seed " + seed);
      }
    }
    assertTrue(paying > 50, "floors below 0: " + paying);
  }
}
