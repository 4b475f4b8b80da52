/** Step 3: improving a packing by dividing the jobs of two machines anew. */
@NullMarked
package org.overpack.engine.localsearch;

import org.jspecify.annotations.NullMarked;
