/** The master LP over configurations, and column generation. */
@NullMarked
package org.overpack.engine.master;

import org.jspecify.annotations.NullMarked;
