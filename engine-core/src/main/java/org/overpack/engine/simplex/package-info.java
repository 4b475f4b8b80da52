/** A small revised simplex that keeps its basis while columns and right-hand sides change. */
@NullMarked
package org.overpack.engine.simplex;

import org.jspecify.annotations.NullMarked;
