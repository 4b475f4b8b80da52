package org.overpack.engine.dive;

import java.util.Comparator;
import java.util.List;
import org.overpack.engine.master.ColumnGeneration;
import org.overpack.engine.master.Relaxation;
import org.overpack.engine.master.Relaxation.Share;
import org.overpack.engine.model.Model;
import org.overpack.engine.model.Pick;
import org.overpack.engine.model.Residual;
import org.overpack.engine.problem.Problem;

/** A dive in a few long strides: rougher than {@link Dive}, and far quicker on a large LP. */
public final class Rounding {
  /** Each stride rounds up one in this many of the fractional columns. */
  private static final int STRIDE = 6;

  private Rounding() {}

  /**
   * Fixes machines in {@code residual} until its LP, solved as {@code start}, opens no more.
   *
   * @param allowance how much the solution may cost above the LP; a little of it saves pricing
   */
  public static void run(ColumnGeneration lp, Residual residual, Relaxation start, long allowance) {
    lp.detour(
        () -> {
          Relaxation node = start;
          while (stride(lp.model(), residual, node)) {
            node = lp.solve(residual, node.value() + allowance / 64.0, Problem.INFINITE);
          }
        });
  }

  private static boolean stride(Model model, Residual residual, Relaxation node) {
    List<Share> shares =
        node.shares().stream()
            .filter(share -> share.configuration().length() > 0 || model.hasSmallJobs())
            .sorted(Comparator.comparingDouble(share -> share.whole() - share.machines()))
            .toList();
    boolean fixed = false;
    for (Share share : shares) {
      fixed |= fix(residual, share, share.whole());
    }
    int quota = 1 + shares.size() / STRIDE;
    for (Share share : shares) {
      if (quota > 0
          && !share.isWhole()
          && (!fixed || share.machines() - share.whole() > 0.45)
          && fix(residual, share, 1)) {
        fixed = true;
        quota--;
      }
    }
    return fixed;
  }

  private static boolean fix(Residual residual, Share share, int wanted) {
    int machines = Math.min(wanted, residual.fits(share.configuration()));
    if (machines > 0) {
      residual.push(new Pick(share.configuration(), machines));
    }
    return machines > 0;
  }
}
