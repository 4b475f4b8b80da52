/** Step 2: the greedy plan, the bounds that need no search, and the cases with a closed form. */
@NullMarked
package org.overpack.engine.quick;

import org.jspecify.annotations.NullMarked;
