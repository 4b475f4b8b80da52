package org.overpack.engine.tree;

import com.google.common.collect.Lists;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.overpack.engine.problem.Incumbent;
import org.overpack.engine.problem.Problem;

/** The nodes of a tree that wait, and the least bound of those and of the stuck ones. */
final class OpenNodes {
  /** Past this many open nodes the newest goes first, which bounds the memory. */
  private final int maxOpen;

  private record Open(Node node, long number) {}

  private final Incumbent incumbent;
  private final NavigableSet<Open> byAge = new TreeSet<>(Comparator.comparingLong(Open::number));

  /** Among equal bounds the newest node goes first, since it is nearest to a plan. */
  private final NavigableSet<Open> byBound =
      new TreeSet<>(
          Comparator.<Open>comparingLong(open -> open.node().bound())
              .thenComparingLong(open -> -open.number()));

  private long added;
  private long stuck = Problem.INFINITE;

  OpenNodes(Incumbent incumbent, int maxOpen) {
    this.incumbent = incumbent;
    this.maxOpen = maxOpen;
  }

  boolean isEmpty() {
    return byBound.isEmpty();
  }

  /** The open node of the least bound. */
  Node lowest() {
    return byBound.first().node();
  }

  /** Takes the node to work on next. */
  Node take() {
    Open open = byBound.size() > maxOpen ? byAge.last() : byBound.first();
    byBound.remove(open);
    byAge.remove(open);
    return open.node();
  }

  /** No plan of an open or a stuck node costs less. */
  long bound() {
    return isEmpty() ? stuck : Math.min(stuck, lowest().bound());
  }

  /** Whether work on the open nodes could still raise that bound. */
  boolean canRise() {
    return !isEmpty() && lowest().bound() < stuck;
  }

  /** Whether a node can still hold a plan that is wanted. */
  boolean isWanted(Node node) {
    return node.bound() < Math.min(node.ceiling(), incumbent.goal());
  }

  void add(NodeOutcome outcome) {
    if (outcome instanceof NodeOutcome.Split split) {
      Lists.reverse(split.children()).forEach(this::add);
    } else if (outcome instanceof NodeOutcome.Stuck leaf) {
      stuck = Math.min(stuck, leaf.bound());
    }
  }

  void add(Node node) {
    if (isWanted(node)) {
      Open open = new Open(node, added++);
      byBound.add(open);
      byAge.add(open);
    }
  }

  /** Raises the bound of the nodes that come from a list, and returns whether any rose. */
  boolean raise(Listing listing, long bound) {
    List<Open> lower =
        byAge.stream()
            .filter(open -> listing.equals(open.node().listing()) && open.node().bound() < bound)
            .toList();
    for (Open open : lower) {
      byAge.remove(open);
      byBound.remove(open);
      add(open.node().withBound(bound));
    }
    return !lower.isEmpty();
  }
}
