package org.overpack.backend.nfold.branching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overpack.backend.nfold.arithmetic.VariableBounds;
import org.overpack.backend.nfold.decomposition.BestPoint;
import org.overpack.backend.nfold.decomposition.Block;
import org.overpack.backend.nfold.decomposition.BlockModel;
import org.overpack.backend.nfold.decomposition.BoundPropagation;
import org.overpack.backend.nfold.decomposition.ChoiceBlock;
import org.overpack.backend.nfold.decomposition.LatticeBlock;
import org.overpack.backend.nfold.relaxation.BlockRelaxation;
import org.overpack.backend.nfold.work.WorkCosts;
import org.overpack.backend.nfold.work.WorkMeter;

/**
 * Rounds a fractional point of a model that only chooses configurations. It rounds the choices
 * down, gives what remains of each count to configurations that still fit the global rows, and lets
 * a relaxation of its own settle the single variables.
 */
final class GreedyRounding {
  private final BlockModel model;
  private final BestPoint incumbent;
  private final WorkMeter meter;
  private final List<ChoiceBlock> choices = new ArrayList<>();
  private final boolean applies;
  private @Nullable BlockRelaxation singles;

  GreedyRounding(BlockModel model, BestPoint incumbent, WorkMeter meter) {
    this.model = model;
    this.incumbent = incumbent;
    this.meter = meter;
    for (Block block : model.blocks()) {
      if (block instanceof ChoiceBlock choice) {
        choices.add(choice);
      }
    }
    applies =
        !choices.isEmpty() && model.blocks().stream().noneMatch(LatticeBlock.class::isInstance);
  }

  /** Offers the rounded point to the incumbent, if the rounding works out. */
  void offer(BlockRelaxation.Result relaxed) {
    VariableBounds box = applies ? fixChoices(relaxed) : null;
    if (box != null) {
      if (singles == null) {
        singles = new BlockRelaxation(model, new double[model.rows()], incumbent, meter);
      }
      singles.solve(box).ifPresent(result -> incumbent.offer(result.rounded(model, box, meter)));
    }
  }

  private @Nullable VariableBounds fixChoices(BlockRelaxation.Result relaxed) {
    meter.spend(WorkCosts.greedyRounding(model.variables()));
    VariableBounds box = model.box().copy();
    long[] values = box.lower();
    long[] missing = new long[choices.size()];
    List<Candidate> candidates = new ArrayList<>();
    for (int c = 0; c < missing.length; c++) {
      ChoiceBlock choice = choices.get(c);
      long[] costs = relaxed.dual().reducedCosts();
      long least = Arrays.stream(costs, choice.first(), choice.end()).min().orElseThrow();
      for (int j = choice.first(); j < choice.end(); j++) {
        values[j] = box.clamp(j, (long) Math.floor(relaxed.fractional()[j] + 1e-6));
      }
      missing[c] = choice.missing(values);
      for (int j = choice.first(); j < choice.end() && missing[c] > 0; j++) {
        double part = relaxed.fractional()[j] - (double) values[j];
        candidates.add(new Candidate(c, j, part > 1e-6 ? -part : (double) (costs[j] - least)));
      }
    }
    candidates.sort(Comparator.comparingDouble(Candidate::rank));
    long[] slack = BoundPropagation.slack(model, box, 1);
    for (Candidate candidate : candidates) {
      int j = candidate.variable();
      long rise = Math.min(missing[candidate.choice()], candidate.rank() < 0 ? 1 : Long.MAX_VALUE);
      rise = BoundPropagation.take(slack, model.columns()[j], Math.min(rise, box.range(j)));
      values[j] += rise;
      missing[candidate.choice()] -= rise;
    }
    for (ChoiceBlock choice : choices) {
      System.arraycopy(
          values, choice.first(), box.upper(), choice.first(), choice.end() - choice.first());
    }
    return Arrays.stream(missing).allMatch(left -> left == 0) ? box : null;
  }

  /** Fractional variables come first, the fullest ahead, then the rest by reduced cost. */
  private record Candidate(int choice, int variable, double rank) {}
}
