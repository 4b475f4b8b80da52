/** Branch and bound on the bounds of variables, which makes the solver complete. */
@NullMarked
package org.overpack.backend.nfold.branching;

import org.jspecify.annotations.NullMarked;
