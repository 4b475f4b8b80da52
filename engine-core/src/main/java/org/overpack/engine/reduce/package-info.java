/** From an instance's decimals to the integer problem, and from a packing back to a plan. */
@NullMarked
package org.overpack.engine.reduce;

import org.jspecify.annotations.NullMarked;
