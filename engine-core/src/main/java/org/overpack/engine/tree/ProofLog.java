package org.overpack.engine.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overpack.engine.branching.Branch;
import org.overpack.engine.model.Prices;
import org.overpack.engine.problem.Evidence;

/** Collects the {@link Proof} of a node while it is searched. Any thread may use it. */
public final class ProofLog implements Evidence {
  private final String step;

  /** Proofs hold on to every node's prices, so they are kept only where they are asked for. */
  private final boolean keeping;

  private final List<Supplier<Proof>> parts = new ArrayList<>(0);
  private @Nullable Proof priced;

  ProofLog(String step, boolean keeping) {
    this.step = step;
    this.keeping = keeping;
  }

  /** A log that keeps nothing, for a dive. */
  static ProofLog unkept() {
    return new ProofLog("", false);
  }

  @Override
  public String step() {
    return step;
  }

  /** A log of the same proof, for a bound that another step reports. */
  ProofLog as(String otherStep) {
    ProofLog same = new ProofLog(otherStep, keeping);
    same.add(this::proof);
    return same;
  }

  /** What has been proved so far. Later work can only add to it. */
  public synchronized Proof proof() {
    List<Proof> all =
        Stream.concat(Stream.ofNullable(priced), parts.stream().map(Supplier::get)).toList();
    return all.size() == 1 ? all.get(0) : new Proof.Best(all);
  }

  /** Records prices that prove more than those before. */
  synchronized void priced(Prices prices, List<long[]> unitPrices) {
    priced = keeping ? new Proof.Priced(prices, unitPrices) : null;
  }

  /** Records a split, and returns the logs of its two branches. */
  List<ProofLog> split(Branch.Dichotomy dichotomy) {
    ProofLog first = child();
    ProofLog second = child();
    add(
        () ->
            new Proof.Split(dichotomy.first(), first.proof(), dichotomy.second(), second.proof()));
    return List.of(first, second);
  }

  /** Records a listing, and returns the log of the plans within it. */
  ProofLog listed(Prices prices, long slack) {
    ProofLog within = child();
    add(() -> new Proof.Listed(prices, slack, within.proof()));
    return within;
  }

  private ProofLog child() {
    return keeping ? new ProofLog(step, true) : this;
  }

  private synchronized void add(Supplier<Proof> part) {
    if (keeping) {
      parts.add(part);
    }
  }
}
