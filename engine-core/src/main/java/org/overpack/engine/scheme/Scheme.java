package org.overpack.engine.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.control.Halt;
import org.overpack.engine.control.Meter;
import org.overpack.engine.model.Pick;
import org.overpack.engine.model.Prices;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;

/**
 * Levin's efficient approximation scheme for always-open machines with no overtime limit: round,
 * shift, group, shortest path, rebuild.
 *
 * <p>With every fixed cost taken as capacity × rate, the packing costs at most (1 + ε) times the
 * greater of the bound returned and LB0, unless the meter halts the search or no backend closes a
 * gap. Source: Asaf Levin, <i>Approximation schemes for the generalized extensible bin packing
 * problem</i>, with the repairs listed in the manual.
 */
public final class Scheme {
  /**
   * A packing and its proof.
   *
   * @param exactBound whether the bound rests on no backend
   * @param coarsened whether ε was too small for the models to fit
   */
  public record Outcome(Packing packing, long bound, boolean exactBound, boolean coarsened) {}

  private final Layout layout;
  private final List<GroupIlp> ilps = new ArrayList<>();
  private final CarryPath path;
  private final boolean insist;
  private boolean exact = true;

  Scheme(
      Layout layout,
      boolean insist,
      Backends backends,
      ReportBuilder report,
      SplittableRandom random,
      Meter meter) {
    this.layout = layout;
    this.insist = insist;
    for (Group group : layout.groups()) {
      ilps.add(
          new GroupIlp(
              group.model(), group.unit(), backends, report.ilpLog(ilps.size()), random, meter));
    }
    path = new CarryPath(layout.states());
  }

  /**
   * Whether the scheme's bound holds: every machine is free to open, and the sink's rate is the
   * least and above 0.
   */
  public static boolean appliesTo(Problem problem) {
    long sinkRate = problem.sink() < 0 ? 0 : problem.kind(problem.sink()).rate();
    return sinkRate > 0
        && problem.kinds().stream().allMatch(kind -> kind.fixed() == 0 && kind.rate() >= sinkRate);
  }

  /** Runs the scheme for another method, which has better uses for time than a hard ILP. */
  public static Outcome improve(
      Problem problem, double epsilon, Backends backends, SplittableRandom random, Meter meter) {
    return new Scheme(
            Layout.of(problem, epsilon), false, backends, new ReportBuilder(), random, meter)
        .run(problem, meter);
  }

  Outcome run(Problem problem, Meter meter) {
    double fixed = layout.scaling().fixed().doubleValue();
    try {
      path.search(new IlpEdges(), bound -> tolerance(fixed, bound), meter);
    } catch (Halt halt) {
      // The plan is rebuilt from whatever each group has so far.
    }
    List<List<Pick>> picks =
        IntStream.range(0, ilps.size())
            .mapToObj(g -> path.picks(g).orElse(ilps.get(g).latest()))
            .toList();
    Packing packing =
        Rebuild.of(
            problem,
            layout.classes(),
            layout.shifting().kept(),
            layout.thresholds(),
            layout.groups(),
            picks);
    return new Outcome(packing, layout.bound(path.bound()), exact, layout.coarsened());
  }

  CarryPath path() {
    return path;
  }

  private long tolerance(double fixed, long bound) {
    return (long) Math.min((double) Problem.MAX_COST, layout.budget().ilpGap() * (fixed + bound));
  }

  /** Each edge is its group's ILP, with the leftover beyond the carried volume sent to the sink. */
  private final class IlpEdges implements CarryPath.Edges {
    @Override
    public CarryPath.Cut relax(int g, long in, long out) {
      Group group = layout.groups().get(g);
      Prices prices = ilps.get(g).relax(group.unitsIn(in), group.unitsOut(out)).proof();
      return new CarryPath.Cut(
          other -> group.cost(prices.boundWithMoreIn(group.unitsIn(other) - group.unitsIn(in))),
          other ->
              group.cost(prices.changeWithMoreOut(group.unitsOut(other) - group.unitsOut(out))));
    }

    @Override
    public CarryPath.Weight solve(int g, long in, long out) {
      Group group = layout.groups().get(g);
      GroupIlp.Solution solution =
          ilps.get(g)
              .solve(
                  group.unitsIn(in),
                  group.unitsOut(out),
                  bound -> tolerance(group.fixed(), bound),
                  insist);
      exact &= solution.exact();
      return new CarryPath.Weight(
          group.cost(solution.cost()), group.cost(solution.bound()), solution.picks());
    }
  }
}
