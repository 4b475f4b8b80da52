package org.overpack.engine;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overpack.api.Instance;
import org.overpack.api.Job;
import org.overpack.api.Machine;
import org.overpack.api.Result;
import org.overpack.api.Setup;
import org.overpack.api.SolveOptions;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.backend.Catalog;
import org.overpack.engine.control.Deadline;
import org.overpack.engine.control.Meter;
import org.overpack.engine.reduce.Totals;
import org.overpack.engine.run.Run;
import org.overpack.engine.scheme.SchemeMethod;
import org.overpack.engine.search.AutoMethod;
import org.overpack.engine.tree.Tactics;

/** Each rule and each pair of rules, with few and with many jobs on a machine, on counted work. */
class ShapesTest {
  private static final int MACHINES = 3;
  private static final long WORK = 2 * Meter.MILLI;

  /**
   * Adds a rule to a job at a position, to the machines, or to the instance. Each leaves a plan
   * possible.
   */
  private record Shape(
      String name,
      BiFunction<Job, Integer, Job> job,
      UnaryOperator<Machine> machine,
      Consumer<Instance.Builder> instance) {
    static Shape ofJobs(String name, BiFunction<Job, Integer, Job> job) {
      return new Shape(name, job, machine -> machine, instance -> {});
    }
  }

  private static List<Shape> shapes(int each) {
    BiFunction<Job, Integer, Job> same = (job, j) -> job;
    BiFunction<Job, Integer, Job> seated = (job, j) -> job.withOn("m" + j % MACHINES);
    return List.of(
        Shape.ofJobs("only", (job, j) -> j % 2 == 0 ? job.withOnly("m" + j % MACHINES, "m1") : job),
        Shape.ofJobs(
            "requires", (job, j) -> j % MACHINES == 0 ? job.withRequires("site", "m0") : job),
        Shape.ofJobs(
            "together", (job, j) -> j == 1 || j == 1 + MACHINES ? job.withTogether("list") : job),
        Shape.ofJobs("apart", (job, j) -> job.withApart("row" + j / MACHINES)),
        Shape.ofJobs(
            "skipCost", (job, j) -> job.withSkipCost(job.size().doubleValue() * (1 + j % 3))),
        Shape.ofJobs(
            "pinned", (job, j) -> seated.apply(job, j).withPinned(j % 4 == 0).withMoveCost(2)),
        Shape.ofJobs("costs", (job, j) -> job.withCostOn("m" + j % 2, j % 5)),
        Shape.ofJobs("sizes", (job, j) -> j % 2 == 1 ? job.withSizeOn("m0", 5 + j % 7) : job),
        new Shape("maxMoves", seated, machine -> machine, instance -> instance.maxMoves(2)),
        new Shape(
            "limits",
            (job, j) -> job.withUse("memory", 1 + j % 4),
            machine -> machine.withLimit("memory", 3 * each + 4),
            instance -> {}),
        new Shape("maxJobs", same, machine -> machine.withMaxJobs(each + 1), instance -> {}),
        new Shape("changeover", same, machine -> machine, instance -> instance.changeover(1)),
        new Shape(
            "speed",
            same,
            machine -> machine.withSpeed(machine.id().equals("m1") ? 1.3 : 0.9),
            instance -> {}),
        new Shape("optional", same, machine -> machine.withOptional(true), instance -> {}),
        new Shape(
            "scenarios",
            (job, j) -> j % 2 == 0 ? job.withSd(4) : job,
            machine -> machine,
            instance -> instance.draws(8, 1)),
        new Shape(
            "setups",
            (job, j) -> job.withNeeds("s" + j % 4),
            machine -> machine,
            instance ->
                IntStream.range(0, 4)
                    .forEach(s -> instance.addSetup(Setup.named("s" + s).withSize(6).withCost(s)))),
        new Shape(
            "sharedLimits",
            (job, j) -> job.withUse("beds", j % 2),
            machine -> machine,
            instance -> instance.sharedLimit("m2", "beds", each / 2 + 1)),
        new Shape(
            "own",
            same,
            machine -> machine,
            instance ->
                instance.addRule(
                    (machine, jobs) -> Optional.of(BigDecimal.valueOf(jobs.size() / 2)))));
  }

  private static Instance instance(int each, List<Shape> shapes, Random random) {
    Instance.Builder builder = Instance.builder();
    shapes.forEach(shape -> shape.instance().accept(builder));
    for (int j = 0; j < MACHINES * each; j++) {
      Job job = Job.of(random.nextInt(5, 36));
      for (Shape shape : shapes) {
        job = shape.job().apply(job, j);
      }
      builder.addJob(job);
    }
    for (int m = 0; m < MACHINES; m++) {
      Machine machine =
          Machine.of(19 * each + m)
              .withId("m" + m)
              .withTags("site")
              .withFixedCost(15 * each)
              .withOvertimeRate(2);
      for (Shape shape : shapes) {
        machine = shape.machine().apply(machine);
      }
      builder.addMachine(machine);
    }
    return builder.build();
  }

  @Test
  void everyPairOfRulesGivesAValidPlanAtEveryShape() {
    SolveOptions options = SolveOptions.defaults().withThreads(1);
    Catalog catalog = new Catalog(List.of());
    Pipeline pipeline = new Pipeline(catalog, new AutoMethod(Tactics.all()), new SchemeMethod());
    for (int each : new int[] {2, 5, 15, 50}) {
      List<Shape> shapes = shapes(each);
      for (int a = 0; a < shapes.size(); a++) {
        for (int b = a; b < shapes.size(); b++) {
          List<Shape> pair =
              a == b ? List.of(shapes.get(a)) : List.of(shapes.get(a), shapes.get(b));
          String label = each + " jobs each with " + pair.stream().map(Shape::name).toList();
          Instance instance = instance(each, pair, new Random(100L * a + b));
          Deadline never = new Deadline(Duration.ofHours(1), () -> false);
          Run run =
              new Run(options, never, Backends.lineUp(catalog, options).apply(never).none(), WORK);
          // A result exists only once the API's checker has accepted its plan.
          Result result =
              assertDoesNotThrow(
                  () -> {
                    pipeline.search(Totals.of(instance), run);
                    return run.result(List.of(), Optional.empty());
                  },
                  label);
          assertTrue(
              result.hasPlan() && result.lowerBound().compareTo(result.cost()) <= 0,
              label + ": " + result);
        }
      }
    }
  }
}
