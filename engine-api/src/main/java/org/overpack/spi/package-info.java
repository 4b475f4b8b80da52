/** The interface that a solver for n-fold integer programs implements to become a backend. */
@NullMarked
package org.overpack.spi;

import org.jspecify.annotations.NullMarked;
