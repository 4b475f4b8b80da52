/** Branches as restrictions on the model, and the choice among them. */
@NullMarked
package org.overpack.engine.branching;

import org.jspecify.annotations.NullMarked;
