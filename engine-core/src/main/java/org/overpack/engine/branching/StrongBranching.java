package org.overpack.engine.branching;

import java.util.List;
import org.overpack.engine.branching.Branch.Dichotomy;
import org.overpack.engine.control.Meter;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.master.WarmStart;

/** Chooses among dichotomies by solving the LP of each branch over the columns at hand. */
public final class StrongBranching {
  private StrongBranching() {}

  /**
   * The dichotomy whose branches raise the LP most, by the product of the two gains.
   *
   * @param value the parent's LP value
   * @param gap the gain at which a branch is closed
   */
  public static Dichotomy best(
      List<Dichotomy> choices,
      Subproblem parent,
      WarmStart start,
      double value,
      double gap,
      Meter meter) {
    Dichotomy best = choices.get(0);
    double most = 0;
    double least = 1e-3 * gap;
    for (int c = 0; c < choices.size() && choices.size() > 1; c++) {
      Dichotomy choice = choices.get(c);
      double first =
          Math.max(least, Math.min(gap, estimate(choice.first(), parent, start, meter) - value));
      if (first * gap > most) {
        double score =
            first
                * Math.max(
                    least, Math.min(gap, estimate(choice.second(), parent, start, meter) - value));
        best = score > 1.001 * most ? choice : best;
        most = Math.max(most, score);
      }
    }
    return best;
  }

  private static double estimate(Branch branch, Subproblem parent, WarmStart start, Meter meter) {
    Subproblem child = branch.restrict(parent);
    return ColumnGeneration.estimate(
        child.model(), child.lower(branch, start), column -> child.keeps(branch, column), meter);
  }
}
