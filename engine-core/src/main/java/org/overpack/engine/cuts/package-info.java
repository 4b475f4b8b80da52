/** Cutting planes for the master LP. */
@NullMarked
package org.overpack.engine.cuts;

import org.jspecify.annotations.NullMarked;
