/** Step 7: branch and price on the large jobs, whose fractions keep the LP's bound low. */
@NullMarked
package org.overpack.engine.branching;

import org.jspecify.annotations.NullMarked;
