/** Lower bounds: column generation for prices, their exact Lagrangian bound, and divisibility. */
@NullMarked
package org.overpack.backend.nfold.relaxation;

import org.jspecify.annotations.NullMarked;
