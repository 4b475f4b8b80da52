/** A dual simplex in floating point, which only suggests prices. */
@NullMarked
package org.overpack.backend.nfold.simplex;

import org.jspecify.annotations.NullMarked;
