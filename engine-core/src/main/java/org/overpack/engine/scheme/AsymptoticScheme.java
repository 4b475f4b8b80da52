package org.overpack.engine.scheme;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.overpack.engine.backend.Backends;
import org.overpack.engine.bounds.VolumeBound;
import org.overpack.engine.control.Halt;
import org.overpack.engine.control.Meter;
import org.overpack.engine.master.Relaxation;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Pick;
import org.overpack.engine.model.SmallJobs;
import org.overpack.engine.problem.Packing;
import org.overpack.engine.problem.Problem;
import org.overpack.engine.reduce.Fractions;

/**
 * The asymptotic scheme for unlimited machines: bins, linear grouping, the configuration LP with
 * room for small jobs, rounding up, and next fit.
 *
 * <p>With δ = 1/⌈6/ε⌉ the packing costs at most (1 + ε)·OPT, plus the dearest bin used for each of
 * 2 × (the LP's rows) + (the kinds of bin used) machines. The manual has the derivation.
 */
final class AsymptoticScheme {
  private static final int MAX_RECIPROCAL = 6000;
  private static final int MAX_CLASSES = 1200;

  /**
   * The additive term is missing if the run was cut short or coarsened, and so has no guarantee.
   */
  record Outcome(
      Packing packing, long bound, int sizeClasses, long sand, Optional<Long> additiveTerm) {}

  private final Problem problem;
  private final int perBin;
  private final Bins bins;
  private final LinearGrouping jobs;
  private final Model model;
  private final boolean guaranteed;

  AsymptoticScheme(Problem problem, double epsilon) {
    this.problem = problem;
    int reciprocal = (int) Math.min(MAX_RECIPROCAL, Math.ceil(6 / epsilon));
    Bins ladders = Bins.of(problem, 1.0 / reciprocal, problem.jobs() + 4 * MAX_CLASSES);
    while (ladders == null) {
      reciprocal = Math.max(1, reciprocal / 3);
      ladders = Bins.of(problem, 1.0 / reciprocal, problem.jobs() + 4 * MAX_CLASSES);
    }
    perBin = reciprocal;
    bins = ladders;
    double allowance = (double) VolumeBound.of(problem) / perBin;
    jobs =
        LinearGrouping.of(problem, bins.kinds().get(0).capacity() / perBin, allowance, MAX_CLASSES);
    guaranteed =
        perBin >= 6 / epsilon
            && problem.cost(LinearGrouping.packLargest(problem, jobs.displaced())) <= allowance;
    long[] thresholds = bins.kinds().stream().mapToLong(bin -> bin.capacity() / perBin).toArray();
    model =
        new Model(
            new Problem(jobs.sizes(), jobs.counts(), bins.kinds()),
            Model.NO_SINK,
            SmallJobs.of(jobs.sizes(), thresholds));
  }

  /**
   * The shares of ε: δ for small jobs and for the displaced group, and δ for each loss of the bins.
   */
  ErrorBudget budget() {
    double delta = 1.0 / perBin;
    return new ErrorBudget(delta, bins.losses() * delta, delta / 2, 0, delta, 0);
  }

  Outcome run(Backends backends, ReportBuilder report, SplittableRandom random, Meter meter) {
    GroupIlp ilp = new GroupIlp(model, 1, backends, report.ilpLog(0), random, meter);
    long binBound = 0;
    List<Pick> roundedUp = List.of();
    boolean solved = false;
    try {
      Relaxation relaxation = ilp.relax(jobs.sand(), 0);
      binBound = relaxation.bound();
      roundedUp =
          relaxation.shares().stream()
              .map(share -> new Pick(share.configuration(), (int) share.machines() + 1))
              .toList();
      solved = relaxation.value() <= (1 + budget().ilpGap()) * binBound + 1e-6;
      ilp.suggest(roundedUp);
      ilp.solve(jobs.sand(), 0, bound -> (long) (budget().ilpGap() * bound), false);
    } catch (Halt halt) {
      // The rounded LP, or a better solution, is rebuilt if there is one by now.
    }
    List<Pick> picks = ilp.latest();
    BinRebuild rebuild = new BinRebuild(problem, bins, jobs, perBin);
    Packing packing = rebuild.pack(picks);
    BigFraction loss = new BigFraction(perBin + 1, perBin).pow(bins.losses());
    long bound = Fractions.round(new BigFraction(binBound).divide(loss), RoundingMode.CEILING);
    long dearest =
        Stream.concat(roundedUp.stream(), picks.stream())
            .mapToLong(pick -> pick.configuration().cost())
            .max()
            .orElse(0);
    long rows = jobs.sizes().length + model.smallJobs().levels() + 1L;
    long kindsUsed =
        picks.stream().mapToInt(pick -> pick.configuration().kind()).distinct().count();
    boolean holds = guaranteed && solved && !rebuild.fellShort();
    return new Outcome(
        packing,
        bound,
        jobs.sizes().length,
        jobs.sand(),
        holds
            ? Optional.of(LongMath.saturatedMultiply(2 * rows + kindsUsed, dearest))
            : Optional.empty());
  }
}
