/** Step 6: the configurations that a better plan could use, and the integer program over them. */
@NullMarked
package org.overpack.engine.ilp;

import org.jspecify.annotations.NullMarked;
