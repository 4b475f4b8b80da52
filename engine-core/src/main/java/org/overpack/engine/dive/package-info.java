/** Dives: from an LP solution to a plan, by fixing columns. */
@NullMarked
package org.overpack.engine.dive;

import org.jspecify.annotations.NullMarked;
