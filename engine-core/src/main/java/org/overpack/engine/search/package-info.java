/** The schedule of the method {@code auto}: which step runs when, and with how much work. */
@NullMarked
package org.overpack.engine.search;

import org.jspecify.annotations.NullMarked;
