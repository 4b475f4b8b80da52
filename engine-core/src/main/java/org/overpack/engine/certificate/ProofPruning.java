package org.overpack.engine.certificate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.tree.Proof;

/** Cuts the record of a search down to what one bound needs. */
final class ProofPruning {
  private ProofPruning() {}

  /**
   * A proof of at least the target with no {@link Proof.Best} in it.
   *
   * @throws IllegalStateException if the record proves less, which is a bug in the search
   */
  static Proof leastFor(Proof proof, long target) {
    Proof pruned = prune(proof, target);
    if (pruned == null) {
      throw new IllegalStateException("the search's record does not prove its bound of " + target);
    }
    return pruned;
  }

  private static @Nullable Proof prune(Proof proof, long target) {
    if (proof instanceof Proof.Priced leaf) {
      return leaf.prices().bound() >= target ? leaf : null;
    } else if (proof instanceof Proof.Split split) {
      Proof first = prune(split.ofFirst(), target);
      Proof second = first == null ? null : prune(split.ofSecond(), target);
      return first == null || second == null
          ? null
          : new Proof.Split(split.first(), first, split.second(), second);
    } else if (proof instanceof Proof.Listed list) {
      if (list.prices().bound() >= target) {
        return new Proof.Priced(list.prices(), List.of());
      }
      Proof within =
          list.prices().boundBeyond(list.slack()) >= target ? prune(list.within(), target) : null;
      return within == null ? null : new Proof.Listed(list.prices(), list.slack(), within);
    }
    // A node's own prices come first among its proofs, and are the shortest.
    for (Proof each : ((Proof.Best) proof).proofs()) {
      Proof pruned = prune(each, target);
      if (pruned != null) {
        return pruned;
      }
    }
    return null;
  }
}
