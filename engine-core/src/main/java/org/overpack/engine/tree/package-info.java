/** The branch-and-price tree: its nodes, the work at a node, and the order of nodes. */
@NullMarked
package org.overpack.engine.tree;

import org.jspecify.annotations.NullMarked;
