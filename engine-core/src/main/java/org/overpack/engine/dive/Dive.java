package org.overpack.engine.dive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.overpack.engine.control.Meter;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.master.Relaxation;
import org.overpack.engine.master.Relaxation.Share;
import org.overpack.engine.model.Configuration;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Pick;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Incumbent;

/**
 * Turns an LP solution into a whole one by fixing a large column and solving again.
 *
 * <p>At each level it probes a few columns and follows the first that keeps the LP's value, or else
 * the best. It backtracks with limited discrepancy, and a column that has been tried is not fixed
 * again below its siblings (Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa, 2019).
 */
public final class Dive {
  /** What a dive works for. */
  public interface Target {
    /** Only solutions cheaper than this matter. */
    long cutoff();

    /** Takes a solution, whose machines are all fixed in {@code residual}. */
    void found(Residual residual);

    /** Hands an exact model's solutions to an incumbent. */
    static Target of(Model model, Incumbent incumbent) {
      return new Target() {
        @Override
        public long cutoff() {
          return incumbent.cost();
        }

        @Override
        public void found(Residual residual) {
          Optional.ofNullable(model.packing(residual.picks()))
              .ifPresent(packing -> incumbent.offer(packing, "dive"));
        }
      };
    }
  }

  /**
   * How hard a dive tries.
   *
   * @param probes the most columns to try at one level
   * @param discrepancies how often one path may take another than the first choice
   * @param noise how far the choice of columns is random, from 0 to 1
   * @param work when to stop backtracking
   */
  public record Effort(int probes, int discrepancies, double noise, long work) {}

  private record Probe(Pick pick, double value) {}

  private final ColumnGeneration lp;
  private final Residual residual;
  private final Target target;
  private final Effort effort;
  private final SplittableRandom random;
  private final Meter meter;
  private final long end;
  private final Set<Configuration> tried = new HashSet<>();

  private Dive(
      ColumnGeneration lp,
      Residual residual,
      Target target,
      Effort effort,
      SplittableRandom random,
      Meter meter) {
    this.lp = lp;
    this.residual = residual;
    this.target = target;
    this.effort = effort;
    this.random = random;
    this.meter = meter;
    end = meter.spent() + effort.work();
  }

  /** Dives from a residual, which is left as it was unless the search is halted. */
  public static void run(
      ColumnGeneration lp,
      Residual residual,
      Target target,
      Effort effort,
      SplittableRandom random,
      Meter meter) {
    Dive dive = new Dive(lp, residual, target, effort, random, meter);
    Relaxation root = lp.solveQuickly(residual, target.cutoff(), prices -> {});
    lp.detour(() -> dive.descend(root, effort.discrepancies(), true));
  }

  private boolean hopeless(double value) {
    long cutoff = target.cutoff();
    return value > cutoff - 1 + 1e-6 + 1e-9 * cutoff;
  }

  private void descend(Relaxation node, int discrepancies, boolean inBulk) {
    if (node.bound() >= target.cutoff() || hopeless(node.value())) {
      return;
    }
    boolean whole = node.isWhole();
    int fixed = whole || inBulk ? fixWholeParts(node, whole) : 0;
    if (whole) {
      target.found(residual);
    } else if (fixed > 0) {
      descend(lp.solve(residual, node.value(), target.cutoff()), discrepancies, false);
    } else {
      branch(node, discrepancies);
    }
    residual.pop(fixed);
  }

  /** Fixes the whole part of each column, which leaves the LP's value as it is. */
  private int fixWholeParts(Relaxation node, boolean all) {
    int fixed = 0;
    for (Share share : node.shares()) {
      int machines = share.whole();
      if (!all) {
        // Small jobs are easy to place, so some are kept back to ease the end of the dive.
        machines -= random.nextDouble() + effort.noise() > bulkiness(share.configuration()) ? 1 : 0;
        machines = Math.min(machines, residual.fits(share.configuration()));
      }
      machines = Math.min(machines, residual.most(share.configuration().kind()));
      if (machines > 0) {
        residual.push(new Pick(share.configuration(), machines));
        fixed++;
      }
    }
    return fixed;
  }

  private void branch(Relaxation node, int discrepancies) {
    List<Pick> candidates = candidates(node);
    double harmless = harmless(node.value());
    List<Probe> probes = new ArrayList<>();
    List<Configuration> marked = new ArrayList<>();
    int next = 0;
    for (int left = discrepancies;
        left >= 0 && (left == discrepancies || meter.spent() < end);
        left--) {
      Relaxation child = null;
      Pick pick = null;
      while (pick == null
          && next < Math.min(candidates.size(), effort.probes() + discrepancies - left)) {
        Pick candidate = candidates.get(next++);
        child = solveWith(candidate, node);
        if (child.bound() >= target.cutoff() || hopeless(child.value())) {
          tried.add(candidate.configuration());
          marked.add(candidate.configuration());
        } else if (child.value() <= harmless) {
          pick = candidate;
        } else {
          probes.add(new Probe(candidate, child.value()));
        }
      }
      if (pick == null || child == null) {
        if (probes.isEmpty()) {
          break;
        }
        Probe best = Collections.min(probes, Comparator.comparingDouble(Probe::value));
        probes.remove(best);
        pick = best.pick();
        child = solveWith(pick, node);
      }
      residual.push(pick);
      descend(child, left, true);
      residual.pop(1);
      tried.add(pick.configuration());
      marked.add(pick.configuration());
      if (hopeless(node.value())) {
        break;
      }
    }
    if (candidates.isEmpty()) {
      target.found(residual);
    }
    marked.forEach(tried::remove);
  }

  /** The value up to which a child is followed with no more probing. */
  private double harmless(double value) {
    double room = Math.min(target.cutoff() - 1 - value, 1e-3 * value);
    return Math.max(Math.ceil(value - 1e-6), value + room / 16) + 1e-6;
  }

  private Relaxation solveWith(Pick pick, Relaxation parent) {
    residual.push(pick);
    Relaxation child = lp.solve(residual, parent.value(), target.cutoff());
    residual.pop(1);
    return child;
  }

  private List<Pick> candidates(Relaxation node) {
    List<Probe> ranked = new ArrayList<>();
    for (Share share : node.shares()) {
      Configuration configuration = share.configuration();
      int machines = Math.min(residual.fits(configuration), Math.max(1, share.whole()));
      boolean useful = configuration.length() > 0 || lp.model().hasSmallJobs();
      if (machines > 0 && useful && !tried.contains(configuration)) {
        ranked.add(
            new Probe(
                new Pick(configuration, machines),
                -Math.min(1, share.machines()) - effort.noise() * random.nextDouble()));
      }
    }
    ranked.sort(Comparator.comparingDouble(Probe::value));
    return ranked.stream().map(Probe::pick).toList();
  }

  /** The share of a configuration's load that its largest job takes. */
  private double bulkiness(Configuration configuration) {
    return configuration.length() == 0
        ? 1
        : (double) lp.model().problem().size(configuration.sizeClass(0))
            / Math.max(1, configuration.load());
  }
}
