package org.overpack.engine.tree;

import java.util.List;
import org.overpack.engine.branching.Branch;
import org.overpack.engine.fleet.FleetPrices;
import org.overpack.engine.model.Prices;

/**
 * A proof of a lower bound on the plans of one node of a tree. Each holds for the plans that cost
 * less than the best plan known when it was made, so together they prove any bound up to that cost.
 */
public sealed interface Proof {
  /**
   * The bound that these prices prove.
   *
   * @param unitPrices empty, or for each kind the prices of a unit of load and of each resource
   *     that show its floor with no search; see {@link FleetPrices}
   */
  record Priced(Prices prices, List<long[]> unitPrices) implements Proof {}

  /** The lesser of the bounds of two branches that hold every plan between them. */
  record Split(Branch first, Proof ofFirst, Branch second, Proof ofSecond) implements Proof {}

  /**
   * The lesser of two bounds. One is {@link Prices#boundBeyond} the slack. The other is for the
   * plans whose columns all have a reduced cost within the slack, and prices those columns alone.
   */
  record Listed(Prices prices, long slack, Proof within) implements Proof {}

  /** The greatest of some bounds. With none it proves nothing. */
  record Best(List<Proof> proofs) implements Proof {}
}
