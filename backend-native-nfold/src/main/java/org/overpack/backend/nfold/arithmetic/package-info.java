/** Exact integer arithmetic: sums, boxes, lattices and sets of vectors. Overflow throws. */
@NullMarked
package org.overpack.backend.nfold.arithmetic;

import org.jspecify.annotations.NullMarked;
