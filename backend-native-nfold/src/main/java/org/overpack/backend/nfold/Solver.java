package org.overpack.backend.nfold;

/**
 * One solve of one model.
 *
 * <ol>
 *   <li>If the hinted prices prove the hinted point good enough, stop.
 *   <li>Solve the relaxation for prices, a bound and a fractional point.
 *   <li>Raise the bound by divisibility.
 *   <li>Take turns, with more work each time: Graver augmentation from the rounded point and from
 *       the best one, and branch and bound.
 * </ol>
 *
 * <p>Turns are measured in work, never in time, so a solve that ends by itself is repeatable.
 */
final class Solver {
  private static final long FIRST_TURN = 1_000_000;
  private static final long GROUP_WORK = 2_000_000;

  /** Beyond this many rows the states are too many for the step search to go first. */
  private static final int FEW_ROWS = 6;

  private final Model model;
  private final Standing standing;
  private final Budget budget;

  Solver(Model model, Standing standing, Budget budget) {
    this.model = model;
    this.standing = standing;
    this.budget = budget;
  }

  /** Works until the standing is settled or the node limit is reached. */
  void solve(double[] prices, long nodeLimit) {
    DualBound.of(model, prices, model.box(), model.origin(), budget)
        .ifPresentOrElse(dual -> standing.raiseBound(dual.cost(0)), standing::close);
    if (standing.isSettled()) {
      return;
    }
    Relaxation relaxation = new Relaxation(model, prices, standing, budget);
    Relaxation.Result root = relaxation.solve(model.box()).orElse(null);
    if (root == null) {
      standing.close();
      return;
    }
    standing.raiseBound(root.dual().cost(0));
    long[] rounded = root.rounded(model, model.box(), budget);
    standing.offer(rounded);
    if (!standing.hasPoint() && GroupBound.isIndivisible(model, root.dual(), model.box(), budget)) {
      standing.close();
    }
    if (!standing.isSettled()) {
      takeTurns(
          root.dual(), rounded, new BoxSearch(model, relaxation, standing, nodeLimit, budget));
    }
  }

  private void takeTurns(DualBound dual, long[] rounded, BoxSearch boxes) {

    Augmentation augmentation = new Augmentation(model, dual, standing, budget);
    long limit = dual.excessAt(standing.wanted());
    standing.raiseBound(
        dual.cost(GroupBound.of(model, dual, model.box(), limit, GROUP_WORK, budget).excess()));
    boolean fewRows = model.rows() <= FEW_ROWS;
    long turn = fewRows ? 0 : FIRST_TURN + 4 * budget.spent();
    for (int level = 0; boxes.run(turn) && !standing.isSettled(); level++) {
      long before = budget.spent();
      if (level <= Effort.MAX_LEVEL) {
        Effort effort = new Effort(level);
        augmentation.repair(rounded, effort);
        augmentation.improve(effort);
      }
      long spent = budget.spent() - before;
      turn = Math.max(Math.max(turn, FIRST_TURN), fewRows ? spent : 8 * spent);
      boxes.tighten(dual);
    }
  }
}
