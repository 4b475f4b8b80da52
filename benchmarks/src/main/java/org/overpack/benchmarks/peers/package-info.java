/** Other solvers, each with the model that its competent user would write. */
@NullMarked
package org.overpack.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
