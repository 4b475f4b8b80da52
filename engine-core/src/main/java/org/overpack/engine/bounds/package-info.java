/** Lower bounds and proofs of infeasibility that need no LP. */
@NullMarked
package org.overpack.engine.bounds;

import org.jspecify.annotations.NullMarked;
