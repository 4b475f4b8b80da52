/** The integer problem that every step works on, its plans, and the best of them so far. */
@NullMarked
package org.overpack.engine.problem;

import org.jspecify.annotations.NullMarked;
