/** The method {@code auto}: the order and the share of work of the pipeline's steps. */
@NullMarked
package org.overpack.engine.auto;

import org.jspecify.annotations.NullMarked;
