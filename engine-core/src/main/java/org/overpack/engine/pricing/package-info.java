/** Pricing: the best configurations at given prices, a valid bound on them, or all within a gap. */
@NullMarked
package org.overpack.engine.pricing;

import org.jspecify.annotations.NullMarked;
