package org.overpack.engine.tree;

import java.util.List;

/** How the work at a node ends. */
sealed interface NodeOutcome {
  /** It holds no plan that is wanted. */
  record Closed() implements NodeOutcome {}

  /** These nodes take its place, the likeliest first. */
  record Split(List<Node> children) implements NodeOutcome {}

  /** Its LP is whole but proves no more than this, so there is nothing to branch on. */
  record Stuck(long bound) implements NodeOutcome {}
}
