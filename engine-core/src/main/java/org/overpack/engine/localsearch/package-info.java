/** Better plans from a known one: re-splits, annealing, other fleets and neighbourhoods. */
@NullMarked
package org.overpack.engine.localsearch;

import org.jspecify.annotations.NullMarked;
