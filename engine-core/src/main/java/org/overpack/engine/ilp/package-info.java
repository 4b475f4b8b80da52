/** The integer program over listed configurations, in n-fold form for a backend. */
@NullMarked
package org.overpack.engine.ilp;

import org.jspecify.annotations.NullMarked;
